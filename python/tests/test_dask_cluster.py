"""libstringdist.dask on a real cluster: two worker processes on loopback."""

import contextlib
import itertools
import os
import signal
import time

import dask
import dask.bag as db
import dask.dataframe as dd
import libstringdist as sd
import libstringdist.dask as sdd
import psutil
import pytest
from distributed import Client, LocalCluster
from libstringdist._partitions import Table
from support import SHAPED_FRAMES, assert_matches_line_up, assert_same, rows, words

pytestmark = pytest.mark.filterwarnings("ignore:Computing mixed collections")

X, TABLE = words(2000, 1, missing=0.02), words(3000, 2, missing=0.02)


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    loopback = "127.0.0.1"
    with (
        LocalCluster(
            n_workers=2,
            threads_per_worker=2,
            processes=True,
            host=loopback,
            dashboard_address=None,
            scheduler_kwargs={"dashboard_address": f"{loopback}:0", "dashboard": False},
            local_directory=str(tmp_path_factory.mktemp("workers")),
        ) as cluster,
        Client(cluster) as connected,
    ):
        yield connected


def _rows(frame):
    return list(frame.itertuples(index=False, name=None))


def test_results_equal_those_of_one_machine(client):
    few = X[:300]
    cells, condensed, pairs = dask.compute(
        sdd.matrix(few, TABLE, "jw:p=0.1", chunks=256),
        sdd.matrix(few, dtype="uint8", chunks=64),
        sdd.self_join(few, max_dist=1, chunks=64),
    )
    assert_same(cells, sd.matrix(few, TABLE, "jw:p=0.1"))
    assert_same(condensed, sd.matrix(few, dtype="uint8"))
    assert _rows(pairs) == rows(sd.Index(few, max_dist=1).self_join())


@pytest.mark.parametrize("shape", ["merged", "shuffled"])
def test_frames_that_workers_shuffle(client, shape):
    columns = {"id": range(210), "word": X[:210], "key": [*range(7)] * 30}
    frame = SHAPED_FRAMES[shape](dd.from_dict(columns, npartitions=4))
    assert_matches_line_up(frame, X, TABLE)
    with pytest.raises(ValueError, match="comes from a shuffle"):
        sdd.amatch(X, frame["word"])


def test_the_cluster_listens_on_loopback_alone(client):
    here = psutil.Process()
    addresses = {
        connection.laddr.ip
        for process in (here, *here.children(recursive=True))
        for connection in process.net_connections()
    }
    assert addresses == {"127.0.0.1"}


def _watch_tables(dask_worker):
    """Notes each table that arrives and each index that is built. Lookups take long
    enough for both workers to get some."""
    events = dask_worker.events_seen = []

    def noting(event, function, pause=0):
        def noted(*arguments):
            events.append(event)
            time.sleep(pause)
            return function(*arguments)

        return noted

    Table.__init__ = noting("table", Table.__init__)
    Table.index = noting("lookup", Table.index, 0.05)
    sd.Index._build = noting("build", sd.Index._build)


def test_each_worker_gets_and_indexes_the_table_once(client):
    client.run(_watch_tables)
    found = sdd.amatch(X, TABLE, max_dist=2, chunks=50).compute()
    assert_same(found, sd.amatch(X, TABLE, max_dist=2))
    by_worker = client.run(lambda dask_worker: dask_worker.events_seen)
    assert len(by_worker) == 2
    for events in by_worker.values():
        assert (events.count("table"), events.count("build")) == (1, 1)
        assert events.count("lookup") > 1


def _die_in_a_lookup(marker):
    """The first worker to start its sixth lookup kills itself, with the results, the
    table and the index that it holds."""
    calls, index = itertools.count(1), Table.index

    def fatal(table):
        if next(calls) == 6:
            with contextlib.suppress(FileExistsError), marker.open("x") as file:
                print(os.getpid(), file=file, flush=True)
                os.kill(os.getpid(), signal.SIGKILL)
        return index(table)

    Table.index = fatal


def test_results_are_whole_when_a_worker_is_killed(client, tmp_path):
    marker, before = tmp_path / "killed", set(client.run(os.getpid).values())
    client.run(_die_in_a_lookup, marker)
    x = db.from_sequence(X, npartitions=20)
    (indices, distances), pairs = dask.compute(
        sdd.amatch(x, TABLE, max_dist=1, return_distance=True),
        sdd.join(x, TABLE, max_dist=1, keep="ties"),
    )
    killed = int(marker.read_text())
    assert killed in before
    assert killed not in client.run(os.getpid).values()
    expected = sd.amatch(X, TABLE, max_dist=1, return_distance=True)
    assert_same(indices, expected[0])
    assert_same(distances, expected[1])
    assert _rows(pairs) == rows(sd.join(X, TABLE, max_dist=1, keep="ties"))
    client.wait_for_workers(2, timeout=120)  # its nanny starts another
