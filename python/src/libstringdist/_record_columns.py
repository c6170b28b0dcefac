"""Chooses the columns that `merge` and `dedupe` hand to the library, with their settings."""

from collections.abc import Hashable, Mapping, Sequence
from typing import Any, NamedTuple

from . import _core
from ._frame_kinds import Frame
from ._headings import suggestion
from ._problems import Captions
from ._settings import SIDED_KEYS, SearchOptions, Settings, methods, read
from ._tables import Names, Table, block_strings, captions_of, check_pairing, strings_of

OwnMethod = str | Mapping[str, Any] | None
On = Names | Mapping[Any, OwnMethod]
Columns = tuple[tuple[Settings | None, _core.Strings, _core.Strings], ...]

# The keywords of a call that hold for a column with a method of its own.
_SHARED = ("ignore", "unit", "max", "max_dist", "min_similarity")


class Pick(NamedTuple):
    name: Hashable
    method: OwnMethod = None


def _pick(name: Hashable, frame: Table) -> Pick:
    """Reads "name=spec", unless a column has all of that as its name."""
    if not isinstance(name, str) or frame.has(name):
        return Pick(name)
    cuts = [(name[:at], name[at + 1 :]) for at, it in enumerate(name) if it == "="]
    known = [cut for cut in cuts if frame.has(cut[0])]
    # So that a mistyped name gets its suggestion.
    likely = [cut for cut in cuts if cut[1].partition(":")[0] in methods()]
    return Pick(*[*known, *likely, (name, None)][0])


def picks_of(on: On, frame: Table) -> list[Pick]:
    if isinstance(on, Mapping):
        return [Pick(*item) for item in on.items()]
    return [_pick(name, frame) for name in frame.listed(on)]


def _own_settings(own: str | Mapping[str, Any]) -> Settings:
    if not isinstance(own, str | Mapping):
        raise TypeError(
            "a column takes a spec, a dict of keywords or None, not "
            f"{type(own).__name__}"
        )
    options = {} if isinstance(own, str) else dict(own)
    method = own if isinstance(own, str) else options.pop("method", "osa")
    return read(method, options, SearchOptions)


def read_call(method: str, options: Mapping[str, Any]) -> Settings:
    """`decimal` and `order` may be meant only for columns with methods of their own."""
    others = {key: value for key, value in options.items() if key not in SIDED_KEYS}
    settings = read(method, others, SearchOptions)
    for key in SIDED_KEYS:
        if options.get(key) is not None and settings.takes(key):
            settings = settings.with_keyword(key, options[key])
    return settings


def _settings_of(pair: Sequence[Pick]) -> Settings | None:
    own = [pick.method for pick in pair if pick.method is not None]
    if own and own[0] != own[-1]:
        raise ValueError(
            f"{pair[0].name!r} has the method {own[0]!r}, and {pair[-1].name!r} "
            f"has {own[-1]!r}: give it once"
        )
    return _own_settings(own[0]) if own else None


def _with_shared(own: list[Settings], options: Mapping[str, Any]) -> list[Settings]:
    """Each with the keywords of the call that it lacks."""
    for key in SIDED_KEYS:
        if options.get(key) is None:
            continue
        if not any(its.takes(key) for its in own):
            takers = [name for name, method in methods().items() if key in method.keys]
            raise ValueError(
                f"{key} is for the method {' or '.join(takers)}, which no column has"
            )
        own = [
            its.with_keyword(key, options[key])
            if its.takes(key) and not its.key(key)
            else its
            for its in own
        ]
    shared = read("osa", {key: options.get(key) for key in _SHARED}, SearchOptions)
    return [its.for_tables(shared) for its in own]


def stated_settings(pair: Sequence[Pick]) -> Settings | None:
    """For a call that has no method of its own. None if the column has none either."""
    own = _settings_of(pair)
    return own and _with_shared([own], {})[0]


def _optional_names(
    optional: Names,
    frames: Sequence[Frame],
    compared: list[Hashable],
    blocks: Sequence[list[Any]],
) -> list[Hashable]:
    # A tuple is one name if either frame has it.
    names = min((frame.listed(optional) for frame in frames), key=len)
    for name in names:
        if name in compared:
            continue
        if any(name in its for its in blocks):
            raise ValueError(
                f"optional names {name!r}, which is a block: compare it with on= and "
                "max_dist=0 instead"
            )
        hint = f"the compared columns are {[*dict.fromkeys(compared)]}"
        if not any(frame.has(name) for frame in frames):
            hint = suggestion(name, compared, hint)
        raise ValueError(f"optional names {name!r}, which is not compared; {hint}")
    return names


def record_columns(
    frames: Sequence[Frame],
    picks: Sequence[list[Pick]],
    blocks: Sequence[list[Any]],
    optional: Names,
    by_default: Settings,
    options: Mapping[str, Any],
) -> tuple[Columns, Captions]:
    """Those that are compared, and then the blocks."""
    check_pairing(picks)
    own = [_settings_of(pair) or by_default for pair in zip(*picks, strict=True)]
    named = [[pick.name for pick in its] for its in picks]
    compared = [name for its in named for name in its]
    may_be_blank = _optional_names(optional, frames, compared, blocks)
    columns: list[tuple[Settings | None, _core.Strings, _core.Strings]] = []
    for settings, *names in zip(_with_shared(own, options), *named, strict=True):
        sides = strings_of(frames, names, settings.unit, settings.writer)
        is_optional = any(name in may_be_blank for name in names)
        columns.append((settings._replace(optional=is_optional), *sides))
    columns += [(None, *sides) for sides in block_strings(frames, blocks)]
    every = [its + fixed for its, fixed in zip(named, blocks, strict=True)]
    return tuple(columns), captions_of(frames, every)
