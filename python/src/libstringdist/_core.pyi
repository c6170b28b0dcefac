from typing import Any, Unpack, final

from numpy.typing import NDArray

from ._index import Match
from ._link_call import Layout, Request
from ._pairs import Indices, Receiver
from ._places import Opcode, Script
from ._problems import Listener
from ._settings import Options, Settings
from ._tables import WholeTable
from ._values import Text, Value

VERSION: str
MAX_THREADS: int
MAX_STRINGS: int
MAX_LINKED_ROWS: int
DISTANCE_DOUBLE: int
DISTANCE_FLOAT: int
DISTANCE_INT32: int
DISTANCE_UINT16: int
DISTANCE_UINT8: int
SIMILARITY_DOUBLE: int
SIMILARITY_FLOAT: int
KEEP_BEST: int
KEEP_TIES: int
KEEP_NEAREST: int
KEEP_ALL: int
KEEP_ONE_TO_ONE: int
ROLE_COMPARED: int
ROLE_BLOCK: int
ROLE_OFFERED: int
ROLE_UNUSED: int
UNIT_CODEPOINT: int
UNIT_BYTE: int
UNIT_WORD: int
UNIT_INT32: int
SLIP_LOOSE_BOUND: int
SLIP_FRACTION_OF_EDIT: int
SLIP_ONE_GROUP: int
SLIP_NO_BOUND: int
SLIP_ALL_PAIRS: int
SLIP_ONLY_ROW_NUMBERS: int
SLIP_UNCLEAR_NAME: int
SLIP_UNREADABLE: int
SLIP_CONTRARY: int
SLIP_NOTHING_LINKED: int
SLIP_ALL_LINKED: int
SLIP_HUGE_GROUP: int
SLIP_INDISTINCT_ROWS: int
SLIP_OTHER_SCRIPT: int
READS_CORPUS: int
READS_DECIMAL: int
READS_ORDER: int
READS_VALUES: int

def distance(
    a: Value, b: Value, method: str = "osa", **options: Unpack[Options]
) -> float: ...
def similarity(
    a: Value, b: Value, method: str = "osa", **options: Unpack[Options]
) -> float: ...
def soundex(text: Text, /) -> str | None: ...
def phonetic_codes(settings: Settings, text: Text, /) -> list[str]: ...
def isa() -> str: ...
def methods() -> list[tuple[str, str, list[str]]]: ...
def describe(settings: Settings, /) -> tuple[int, float, int, str]: ...
def get_key(spec: str, key: str, /) -> str: ...
def for_tables(own: Settings, shared: Settings, /) -> tuple[str, float]: ...
def find_slips(
    settings: Settings,
    max_dist: float,
    min_similarity: float,
    wanted: int,
    listener: Listener,
    values: Strings = ...,
    /,
) -> None: ...

@final
class Strings:
    def __len__(self) -> int: ...
    def pack(self) -> tuple[bytes, bytes]: ...
    def count_blanks(self, settings: Settings, /) -> tuple[int, int]: ...
    def slice(self, start: int, stop: int, /) -> Strings: ...
    def texts(self, rows: Indices, /) -> list[str | None]: ...

def from_list(values: list[Any], unit: int, name: str, /) -> Strings: ...
def from_packed(data: bytes, sizes: bytes, /) -> Strings: ...
def from_arrow_array(schema: object, array: object, /) -> Strings | None: ...
def from_arrow_stream(stream: object, /) -> Strings | None: ...
def join_columns(unit: int, first: Strings, second: Strings, /) -> Strings: ...
def streams_table(stream: object, /) -> bool: ...
def pairwise(
    settings: Settings, a: Strings, b: Strings, out: NDArray[Any], cell: int, /
) -> None: ...
def matrix(
    settings: Settings, a: Strings, b: Strings, out: NDArray[Any], cell: int, /
) -> None: ...
def condensed(
    settings: Settings, a: Strings, same: Strings, out: NDArray[Any], cell: int, /
) -> None: ...
def amatch(
    settings: Settings, x: Strings, table: Strings, out: NDArray[Any], /
) -> None: ...
def ain(
    settings: Settings, x: Strings, table: Strings, out: NDArray[Any], /
) -> None: ...

# These four give None unless both sides are lists that need no Python.
def pairwise_lists(
    a: object, b: object, method: str, options: Options, similarity: bool, /
) -> NDArray[Any] | None: ...
def matrix_lists(
    a: object, b: object, method: str, options: Options, similarity: bool, /
) -> NDArray[Any] | None: ...
def amatch_lists(
    x: object, table: object, method: str, options: Options, with_distances: bool, /
) -> NDArray[Any] | tuple[NDArray[Any], NDArray[Any]] | None: ...
def ain_lists(
    x: object, table: object, method: str, options: Options, unused: bool, /
) -> NDArray[Any] | None: ...
def index_matches(
    query: Settings | None, index: object, keep: tuple[int, int], x: str | Strings, /
) -> list[Match]: ...
def index_new(settings: Settings, table: Strings, /) -> object: ...
def index_memory(index: object, /) -> int: ...
def index_join(
    query: Settings,
    index: object,
    keep: tuple[int, int],
    excluded: NDArray[Any] | None,
    x: Strings | None,
    receive: Receiver,
    /,
) -> None: ...
def index_groups(query: Settings, index: object, out: NDArray[Any], /) -> None: ...
def rerank(
    settings: Settings,
    keep: tuple[int, int],
    excluded: NDArray[Any] | None,
    starts: NDArray[Any],
    matches: NDArray[Any],
    x: Strings,
    table: Strings,
    receive: Receiver,
    /,
) -> None: ...
def records_join(
    job: Settings,
    columns: tuple[tuple[Settings | None, Strings, Strings], ...],
    keep: tuple[int, int],
    by_similarity: bool,
    excluded: NDArray[Any] | None,
    listener: Listener,
    /,
) -> bytes: ...
def records_groups(
    job: Settings,
    columns: tuple[tuple[Settings | None, Strings, Strings], ...],
    out: NDArray[Any],
    listener: Listener,
    /,
) -> None: ...
def pair_columns(
    tables: tuple[WholeTable, ...], left_pairs: Indices, right_pairs: Indices, /
) -> int: ...
def stack_columns(
    tables: tuple[WholeTable, ...], places: Indices, pairs: Indices, /
) -> int: ...
def find_heading(name: bytes, headings: Strings, /) -> int: ...
def commonest_values(values: Strings, groups: Indices, rows: Indices, /) -> None: ...

# These three give the fields of a Found.
def link_tables(request: Request, layout: Layout, /) -> tuple[Any, ...]: ...
def link_groups(
    request: Request, layout: Layout, source_rows: Indices, /
) -> tuple[Any, ...]: ...
def linker_link(
    request: Request, linker: object, rows: tuple[Strings | None, ...], /
) -> tuple[Any, ...]: ...
def linker_new(
    request: Request, layout: Layout, right: tuple[WholeTable], /
) -> object: ...
def linker_teach(
    request: Request, linker: object, rows: tuple[Strings | None, ...], /
) -> object: ...

# Each column's role, spec and right values; the left and the right names; the headings
# and the columns of the right table; and the number of labels.
def linker_contents(
    linker: object, /
) -> tuple[
    list[tuple[int, str | None, Strings | None]],
    Strings,
    Strings,
    Strings,
    list[Strings],
    int,
]: ...
def linker_bytes(linker: object, /) -> bytes: ...
def linker_from_bytes(job: Settings, stored: bytes, /) -> object: ...
def linker_save(linker: object, path: bytes, shown: str, /) -> None: ...
def linker_load(job: Settings, path: bytes, shown: str, /) -> object: ...
def qgrams(settings: Settings, strings: Strings, /) -> list[tuple[bytes, int]]: ...
def corpus_new(settings: Settings, strings: Strings, /) -> object: ...
def costs_new(pairs: NDArray[Any], gaps: NDArray[Any], /) -> object: ...
def edit_script(
    a: Text, b: Text, method: str = "osa", **options: Unpack[Options]
) -> Script: ...
def opcodes(
    source: Text, target: Text, method: str = "osa", **options: Unpack[Options]
) -> list[Opcode]: ...
def script_of_texts(settings: Settings, a: Text, b: Text, /) -> Script: ...
def opcodes_of_texts(
    settings: Settings, source: Text, target: Text, /
) -> list[Opcode]: ...
def split(settings: Settings, text: Text, /) -> list[bytes]: ...
def find(
    settings: Settings, pattern: Text, text: Text, window: int, /
) -> list[tuple[int, int, float]]: ...
def find_all(
    settings: Settings, pattern: Text, text: Text, window: int, /
) -> list[tuple[int, int, float]]: ...
def find_matrix(
    settings: Settings,
    patterns: Strings,
    texts: Strings,
    window: int,
    out: NDArray[Any],
    /,
) -> None: ...
