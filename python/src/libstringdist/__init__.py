"""String distances, distance matrices and fuzzy lookups.

>>> distance("kitten", "sitting")
3.0
>>> amatch(["recieve", "xyzzy"], ["deceive", "receive"], max_dist=2).tolist()
[1, -1]

`method` is a spec, name[:key=value,...], and each key is also a keyword: see `Options`
and `methods`. `libstringdist.dask` spreads matrices and lookups over a cluster.

A list, tuple or one-dimensional array of hashable values is a string of tokens:

- Tokens are equal as the keys of a dict are. Positions in results are those in the list.
- The list implies unit="word". So q-grams are runs of tokens, and tfidf needs q=1 to
  weigh single tokens.
- `ignore` applies within each str token, and drops a token of which nothing is left.
- `costs`, the phonetic methods and sift4_general need str tokens without white space.
- In one pair, a str beside a list is a list of characters. Columns, an index and a
  corpus refuse that mixture, unless unit="word" says to split the str into words.

Besides text, the method number takes integers, floats and decimals, and phone takes whole
numbers. The method date takes the dates and timestamps of Python, NumPy, pandas, Arrow
and Polars. `decimal` and `order` apply only to text.
"""

from . import _core
from ._bulk import matrix, pairwise
from ._core import distance, edit_script, isa, opcodes, similarity, soundex
from ._corpus import Corpus
from ._index import Index, Match
from ._link import link
from ._link_results import Groups, LabelReport, Links
from ._linker import Linker
from ._lookup import ain, amatch, join, rerank
from ._pairs import Keep, Pairs
from ._places import (
    Edit,
    Place,
    Places,
    Script,
    find,
    find_all,
    find_matrix,
    split,
)
from ._qgrams import qgrams
from ._records import dedupe, merge
from ._settings import (
    LookupOptions,
    Method,
    Options,
    Progress,
    QueryOptions,
    SearchOptions,
    methods,
)
from ._shape import Costs
from ._sounds import phonetic_codes
from ._values import Column, Text

__version__ = _core.VERSION
__all__ = [
    "Column",
    "Corpus",
    "Costs",
    "Edit",
    "Groups",
    "Index",
    "Keep",
    "LabelReport",
    "Linker",
    "Links",
    "LookupOptions",
    "Match",
    "Method",
    "Options",
    "Pairs",
    "Place",
    "Places",
    "Progress",
    "QueryOptions",
    "Script",
    "SearchOptions",
    "Text",
    "ain",
    "amatch",
    "dedupe",
    "distance",
    "edit_script",
    "find",
    "find_all",
    "find_matrix",
    "isa",
    "join",
    "link",
    "matrix",
    "merge",
    "methods",
    "opcodes",
    "pairwise",
    "phonetic_codes",
    "qgrams",
    "rerank",
    "similarity",
    "soundex",
    "split",
]

# Pickles then name a class where it is public, and the private modules stay free to move.
for _name in __all__:
    if isinstance(_public := globals()[_name], type):
        _public.__module__ = __name__
