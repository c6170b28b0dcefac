"""The examples in the docstrings and in the guide."""

import doctest
import inspect
import re

import libstringdist as sd
import libstringdist.dask as sdd
import pytest
from support import ROOT

PUBLIC = {
    f"{module.__name__}.{name}": getattr(module, name)
    for module in (sd, sdd)
    for name in module.__all__
    if name not in ("Column", "Keep", "Progress", "Text")  # which are aliases of types
}
PUBLIC |= {
    f"{kind.__name__}.{name}": getattr(kind, name)
    for kind in (sd.Index, sd.Linker, sd.Links, sd.Groups)
    for name in dir(kind)
    if not name.startswith("_") and getattr(kind, name) is not None
}
GUIDE = (ROOT / "doc/python.md").read_text(encoding="utf-8")


def _failures(text, name, names):
    examples = doctest.DocTestParser().get_doctest(text, names, name, name, 0)
    runner = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE)
    return runner.run(examples).failed


@pytest.mark.parametrize("name", [*PUBLIC, "libstringdist"])
def test_docstring(name):
    text = inspect.getdoc(PUBLIC.get(name, sd))
    assert text
    assert _failures(text, name, dict(vars(sd))) == 0


def test_the_guide_runs(monkeypatch):
    monkeypatch.chdir(ROOT / "doc/data")
    sessions = re.findall(r"```pycon\n(.*?)```", GUIDE, re.DOTALL)
    assert len(sessions) > 5
    assert _failures("\n".join(sessions), "doc/python.md", {}) == 0


def test_the_guide_names_everything():
    names = [name.split(".")[-1] for name in PUBLIC]
    callables = [name for name in names if name.islower()]
    assert [name for name in callables if not re.search(rf"\b{name}\b", GUIDE)] == []
