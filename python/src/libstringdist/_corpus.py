"""The strings by which tfidf weighs its terms."""

from typing import Any, Unpack

from . import _core
from ._operands import columns
from ._settings import Options, Settings, read
from ._shape import CorpusHandle
from ._tokens import Vocabulary
from ._values import Column, Packed, check_format

PICKLE_VERSION = 1


class Corpus(CorpusHandle):
    """Tells tfidf which terms are rare, and so count most.

    Without one, a lookup or a matrix takes its table, and pairs weigh all terms alike.
    A call that names a corpus takes `q`, `unit` and `ignore` from it. Its pickle holds
    the strings, and loading counts them again.

    >>> from libstringdist import similarity
    >>> firms = Corpus(["Corvo Inc", "Acme Inc", "Zeta Inc"], ignore="style")
    >>> round(similarity("CORVO, Inc.", "Corvo", "tfidf", corpus=firms), 2)
    0.91
    """

    def __init__(
        self, strings: Column, method: str = "tfidf", **options: Unpack[Options]
    ) -> None:
        settings, (entries,) = columns(read(method, options), strings=strings)
        self._build(Packed.of(entries), settings)

    @classmethod
    def _of_packed(cls, strings: Packed, settings: Settings) -> "Corpus":
        corpus = cls.__new__(cls)
        corpus._build(strings, settings)
        return corpus

    def _build(self, strings: Packed, settings: Settings) -> None:
        self._handle = _core.corpus_new(settings, strings.view())
        self._strings = strings
        self.spec = settings.spec
        self.vocabulary, self.only_tokens = settings.vocabulary, settings.only_tokens

    def __repr__(self) -> str:
        return f"<Corpus of {len(self._strings)} strings, {self.spec!r}>"

    def __getstate__(self) -> dict[str, Any]:
        return {
            "version": PICKLE_VERSION,
            "spec": self.spec,
            **self._strings.stored(),
            "tokens": self.vocabulary.tokens(),
            "only_tokens": self.only_tokens,
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        check_format("Corpus", state, PICKLE_VERSION)
        settings = Settings(
            state["spec"],
            vocabulary=Vocabulary(state["tokens"]),
            only_tokens=state["only_tokens"],
        )
        self._build(Packed.restored(state), settings)

    __dask_tokenize__ = __getstate__
