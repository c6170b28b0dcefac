"""python/windows.sh makes this the sitecustomize of its Python, for Wine's sake."""

import _winapi
import sys
import time

# Python uses these from 3.12 on, if it has them. Wine 8 cannot serve either.
sys.modules["_wmi"] = None
vars(_winapi).pop("CopyFile2", None)

if sys.version_info < (3, 13):
    # Dask waits for two equal readings of the clock, which on Windows ticks 64 times a second.
    exact = time.time
    time.time = lambda: exact() * 64 // 1 / 64
