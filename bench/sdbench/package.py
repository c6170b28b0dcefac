"""The Python package, loaded once for each instruction set."""

import importlib
import os
import shutil
import subprocess
import sys
from functools import cache
from pathlib import Path
from types import ModuleType
from typing import Any

from . import ROOT, BenchError
from .library import Library

NAME = "libstringdist"
FOLDER = ROOT / "build/bench/python"


@cache
def _install() -> Path:
    """With the objects that the C rows measure."""
    shutil.rmtree(FOLDER, ignore_errors=True)
    target = FOLDER / "installed"
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--target", str(target)]
    result = subprocess.run(
        [*pip, "--no-build-isolation", "--no-deps", str(ROOT)],
        env=os.environ | {"STRINGDIST_BUILD_DIR": str(ROOT / "build/default")},
        capture_output=True,
        text=True,
        check=False,
    )
    if result.returncode:
        raise BenchError(f"the Python package does not install:\n{result.stderr}")
    return target


def _own_modules() -> dict[str, ModuleType]:
    return {
        name: each for name, each in sys.modules.items() if name.split(".")[0] == NAME
    }


@cache
def folder_of(isa: str) -> Path:
    """SD_ISA is read once, so each instruction set needs its own copy of the files."""
    return Path(shutil.copytree(_install(), FOLDER / isa))


@cache
def _modules(isa: str) -> dict[str, ModuleType]:
    for name in _own_modules():
        del sys.modules[name]
    sys.path.insert(0, str(folder_of(isa)))
    os.environ["SD_ISA"] = isa
    try:
        found = importlib.import_module(NAME).isa()
    finally:
        del sys.path[0]
    if found != isa:
        raise BenchError(f"the Python package runs {found}, not {isa}")
    return _own_modules()


def package(library: Library) -> Any:
    """The copy for the library's instruction set. It is good until the next call,
    since the binding finds its Python half by name."""
    sys.modules.update(_modules(library.isa))
    return sys.modules[NAME]
