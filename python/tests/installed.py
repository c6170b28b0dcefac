"""Checks an installation from outside the checkout. The argument names its origin."""

import ctypes
import re
import subprocess
import sys
from importlib import metadata, resources, util

import libstringdist as sd

origin = sys.argv[1]
assert sd.__file__.startswith(sys.prefix), sd.__file__
assert metadata.version("libstringdist") == sd.__version__
for name in ("py.typed", "_core.pyi"):
    assert (resources.files(sd) / name).is_file(), name

assert sd.distance("kitten", "sitting") == 3
assert sd.distance("ÉTÉ", "ete", ignore=["case", "accents"]) == 0
assert sd.matrix(["foo", "bar", "boo"], threads=2).tolist() == [3, 1, 2]
assert sd.amatch(["leia", "han"], ["uhura", "leela"], max_dist=2).tolist() == [1, -1]

if util.find_spec("dask"):
    import libstringdist.dask as sdd

    assert len(sdd.join(["leia"], ["uhura", "leela"], max_dist=2).compute()) == 1
else:
    result = subprocess.run(
        [sys.executable, "-c", "import libstringdist.dask"],
        capture_output=True,
        check=False,
    )
    assert b"its extra, [dask]" in result.stderr, result.stderr

module = ctypes.CDLL(sd._core.__file__)
assert hasattr(module, "PyInit__core")
assert not hasattr(module, "sd_version"), "the library's names are exported"

if sys.platform == "win32":
    (notice,) = (it for it in metadata.files("libstringdist") if "utf8proc" in it.parts)
    assert "Unicode" in notice.read_text("utf-8")
else:
    linked = subprocess.check_output(["ldd", sd._core.__file__], text=True)
    from_system = {
        name
        for name, path in re.findall(r"(\S+?)\.so\S* => (\S+)", linked)
        if not path.startswith(sys.prefix)
    }
    allowed = {"libc", "libm", "libpthread"}
    if origin != "repaired wheel":
        allowed.add("libutf8proc")
    assert from_system <= allowed, linked
print(f"{origin}: {sd.__version__} works, with {sd.isa()} kernels")
