"""Bulk calls beside the rest of a program: the GIL, signals, progress, fork, memory."""

import multiprocessing
import signal
import subprocess
import sys
import threading
import time
from functools import cache

import libstringdist as sd
import pytest
from support import assert_same, words

SHORT = words(300)
SLOW = "osa:w=1/0.9/0.8/0.7"


@cache
def _long():
    return words(400, alphabet="abcdefgh", lengths=(3000, 3000))


def _cut(strings, start=0):
    """Many short rows, since linking takes its time from their number."""
    return [text[at : at + 20] for text in strings for at in range(start, len(text), 5)]


JOBS = {
    "pairwise": lambda s, **k: sd.pairwise(s * 50, s[::-1] * 50, SLOW, **k),
    "matrix": lambda s, **k: sd.matrix(s, s[::-1], SLOW, **k),
    "condensed": lambda s, **k: sd.matrix(s, method=SLOW, **k),
    "amatch": lambda s, **k: sd.amatch(s[:200], s[200:], SLOW + ",max=inf", **k),
    "ain": lambda s, **k: sd.ain(s[:200], s[200:], SLOW + ",max=1500", **k),
    "join": lambda s, **k: sd.join(s, s, SLOW, **k),
    "self_join": lambda s, **k: sd.Index(s, SLOW).self_join(**k),
    "groups": lambda s, **k: sd.Index(s, SLOW, max_dist=1500).groups(**k),
    "find_matrix": lambda s, **k: sd.find_matrix(s, s[::-1], SLOW, **k),
    "qgrams": lambda s, **k: sd.qgrams(s * 200, q=3, **k),
    "link": lambda s, **k: sd.link(_cut(s), _cut(s[::-1], 1), **k),
    "link_groups": lambda s, **k: sd.link(_cut(s), **k),
}
LONG_JOBS = JOBS | {
    "edit_script": lambda s, **k: sd.edit_script(
        "".join(s[:50]), "".join(s[-50:]), SLOW, **k
    ),
    "find": lambda s, **k: sd.find("".join(s[:20]), "".join(s[20:]), SLOW, **k),
    "find_all": lambda s, **k: sd.find_all(s[0], "".join(s[1:]), "dl:max=10", **k),
    "distance": lambda s, **k: sd.distance(
        "".join(s[:50]), "".join(s[-50:]), SLOW, **k
    ),
}


@pytest.mark.parametrize("threads", [1, 2])
@pytest.mark.parametrize("job", LONG_JOBS)
def test_ctrl_c(job, threads):
    """Each job would take minutes. Python sends the signal, so that needs the GIL."""
    strings = _long()
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    timer = threading.Timer(0.1, signal.raise_signal, [signal.SIGINT])
    start = time.process_time()
    try:
        with pytest.raises(KeyboardInterrupt):
            timer.start()
            LONG_JOBS[job](strings, threads=threads)
    finally:
        timer.cancel()
        timer.join()
        signal.signal(signal.SIGINT, previous)
    assert time.process_time() - start < 3
    assert sd.distance("still", "works") == 5


@pytest.mark.parametrize("job", JOBS)
def test_progress(job):
    heard = []

    def listen(done, total):
        heard.append((done / total, threading.get_ident()))
        return "which does not stop the job"

    JOBS[job](SHORT, progress=listen, threads=2)
    shares, threads = zip(*heard, strict=True)
    assert (shares[0], shares[-1]) == (0, 1)
    assert list(shares) == sorted(shares)
    assert set(threads) == {threading.get_ident()}


@pytest.mark.parametrize("job", JOBS)
@pytest.mark.parametrize("when", [0, 1])
def test_an_exception_from_progress_stops_the_job(job, when):
    def stop(done, total):
        if done / total == when:
            raise InterruptedError("enough")

    with pytest.raises(InterruptedError, match="enough"):
        JOBS[job](SHORT, progress=stop)


def test_building_an_index_reports_progress():
    heard = []
    index = sd.Index(SHORT, progress=lambda done, total: heard.append(done == total))
    reports = len(heard)
    index.join(SHORT[:3])
    assert heard[-1]
    assert len(heard) == reports


def test_a_list_may_change_during_the_call():
    strings = words(100, 5, lengths=(0, 400))
    expected = sd.matrix(strings)

    def replace(done, total):
        strings[:] = words(100, 6, lengths=(0, 400))

    assert_same(sd.matrix(strings, progress=replace), expected)


def _in_child(index, results):
    results.put((sd.matrix(SHORT, threads=2), index.amatch(SHORT, threads=2)))


@pytest.mark.skipif(sys.platform == "win32", reason="needs fork")
@pytest.mark.filterwarnings("ignore:.*fork")
def test_a_forked_child():
    index = sd.Index(SHORT[::2], max_dist=2, threads=2)
    expected = sd.matrix(SHORT, threads=2), index.amatch(SHORT)
    context = multiprocessing.get_context("fork")
    results = context.Queue()
    child = context.Process(target=_in_child, args=(index, results), daemon=True)
    child.start()
    found = results.get(timeout=120)
    child.join()
    assert_same(found[0], expected[0])
    assert_same(found[1], expected[1])


def test_the_kernels_are_capped_from_python():
    """On Windows, each C runtime has its own copy of the environment."""
    script = (
        "import os, libstringdist as sd; "
        "os.environ['SD_ISA'] = 'baseline'; print(sd.isa(), end='')"
    )
    assert subprocess.check_output([sys.executable, "-c", script]) == b"baseline"


OUT_OF_MEMORY = """
import resource, libstringdist as sd
text = "ab" * 50_000_000
with open("/proc/self/statm") as file:
    used = int(file.read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (used + (30 << 20), resource.RLIM_INFINITY))
for job in (lambda: sd.matrix([text], ["é"]), lambda: sd.matrix(["a"] * 100_000)):
    try:
        job()
    except MemoryError as error:
        print(error)
print(sd.distance("a", "b"))
"""


@pytest.mark.skipif(sys.platform != "linux", reason="needs /proc and RLIMIT_AS")
def test_out_of_memory():
    lines = subprocess.check_output([sys.executable, "-c", OUT_OF_MEMORY], text=True)
    library, numpy, afterwards = lines.splitlines()
    assert library.startswith("out of memory")
    assert "allocate" in numpy
    assert afterwards == "1.0"


DAEMONS = """
import threading, time, libstringdist as sd
strings = [str(7**number)[:150] for number in range(200, 1200)]
slow = "osa:w=1/0.9/0.8/0.7"

class Linger:
    def __del__(self, sleep=time.sleep):
        sleep(0.5)

def work():
    while True:
        sd.matrix(strings, strings, slow, threads=3, progress={progress})

for _ in range(8):
    threading.Thread(target=work, daemon=True).start()
time.sleep(0.3)
time.linger = Linger()  # so that the threads meet the end of the interpreter
"""


@pytest.mark.parametrize("progress", ["None", "lambda *_: time.sleep(0.05)"])
def test_daemon_threads_at_exit(progress):
    """Python ends them as they wait for the GIL: in the binding, or in a callback."""
    script = DAEMONS.format(progress=progress)
    ended = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, check=False
    )
    assert (ended.returncode, ended.stderr) == (0, b"")
