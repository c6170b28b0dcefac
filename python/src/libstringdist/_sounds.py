"""The codes that the phonetic methods compare."""

from typing import Unpack

from . import _core
from ._operands import singles
from ._settings import Options, read
from ._values import Text


def phonetic_codes(
    text: Text, method: str = "double_metaphone", **options: Unpack[Options]
) -> list[str]:
    """A string's codes under soundex, double_metaphone, cologne or nysiis.

    Only double_metaphone can give two: the primary code, and then the alternate. A
    string that is missing, or has no letter that the method codes, has none.

    >>> phonetic_codes("Smith")
    ['SM0', 'XMT']
    >>> phonetic_codes("Müller-Lüdenscheidt", "cologne")
    ['65752682']
    """
    settings, (spelled,), _ = singles(read(method, options), text=text)
    return _core.phonetic_codes(settings, spelled)
