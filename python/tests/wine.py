"""python/windows.sh makes this the sitecustomize of its Python, for Wine's sake."""

import sys
import time

# From Python 3.12 on, `platform` asks WMI in a way that Wine 8 cannot serve.
sys.modules["_wmi"] = None

if sys.version_info < (3, 13):
    # Dask waits for two equal readings of the clock, which on Windows ticks 64 times a second.
    exact = time.time
    time.time = lambda: exact() * 64 // 1 / 64
