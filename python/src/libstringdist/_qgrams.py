"""Counts q-grams."""

from collections.abc import Mapping
from typing import Any, Unpack, overload

from . import _core
from ._operands import columns
from ._settings import Options, read
from ._tokens import NO_TOKENS, token_of
from ._values import Column, decode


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
    with unit="byte", a tuple of integers with unit="int32", and for lists of tokens a
    tuple of those.

    >>> qgrams(["foo", "food"], q=2)
    {'fo': 2, 'od': 1, 'oo': 2}
    >>> qgrams({"x": "foo", "y": ["of", "oo"]}, q=2)
    {'x': {'fo': 1, 'of': 0, 'oo': 1}, 'y': {'fo': 0, 'of': 1, 'oo': 1}}
    """
    is_grouped = isinstance(strings, Mapping)
    groups: dict[Any, Any] = (
        dict(strings) if isinstance(strings, Mapping) else {"strings": strings}
    )
    labelled = ((str(name), each) for name, each in groups.items())
    settings, read_groups = columns(read("qgram", options), *labelled)
    counted = [dict(_core.qgrams(settings, each)) for each in read_groups]
    unit, others = settings.unit, settings.vocabulary.tokens()

    def shown(gram: bytes) -> Any:
        if settings.vocabulary is NO_TOKENS:
            return decode(gram, unit)
        return tuple(token_of(word, others) for word in gram.decode().split(" "))

    grams = {gram: shown(gram) for gram in sorted(set().union(*counted))}
    tables = {
        name: {key: counts.get(gram, 0) for gram, key in grams.items()}
        for name, counts in zip(groups, counted, strict=True)
    }
    return tables if is_grouped else tables["strings"]
