"""Counts q-grams."""

from collections.abc import Mapping
from typing import Any, Unpack, overload

from . import _core
from ._settings import Options, Settings, read
from ._values import Column, column, decode


def _count(strings: Column, settings: Settings, name: str) -> dict[bytes, int]:
    return dict(_core.qgrams(settings, column(strings, settings.unit, name)))


@overload
def qgrams(
    strings: Mapping[str, Column], **options: Unpack[Options]
) -> dict[str, dict[Any, int]]: ...
@overload
def qgrams(strings: Column, **options: Unpack[Options]) -> dict[Any, int]: ...
def qgrams(
    strings: Column | Mapping[str, Column], **options: Unpack[Options]
) -> dict[Any, int] | dict[str, dict[Any, int]]:
    """How often each run of `q` symbols occurs, in the order of their code points.

    A mapping of named groups gives such counts for each group, all with the same
    q-grams, which `pandas.DataFrame` takes as they are. A q-gram is a str; or bytes
    with unit="byte", and a tuple of integers with unit="int32".

    >>> qgrams(["foo", "food"], q=2)
    {'fo': 2, 'od': 1, 'oo': 2}
    >>> qgrams({"x": "foo", "y": ["of", "oo"]}, q=2)
    {'x': {'fo': 1, 'of': 0, 'oo': 1}, 'y': {'fo': 0, 'of': 1, 'oo': 1}}
    """
    settings = read("qgram", options)
    unit = settings.unit
    if not isinstance(strings, Mapping):
        counts = _count(strings, settings, "strings")
        return {decode(gram, unit): count for gram, count in counts.items()}
    groups = {name: _count(each, settings, str(name)) for name, each in strings.items()}
    grams = {gram: decode(gram, unit) for gram in sorted(set().union(*groups.values()))}
    return {
        name: {shown: counts.get(gram, 0) for gram, shown in grams.items()}
        for name, counts in groups.items()
    }
