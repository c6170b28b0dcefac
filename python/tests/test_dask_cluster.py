"""libstringdist.dask on a real cluster: two worker processes on loopback."""

import contextlib
import itertools
import os
import pickle
import time

import dask
import dask.bag as db
import dask.dataframe as dd
import libstringdist as sd
import libstringdist.dask as sdd
import pandas as pd
import psutil
import pytest
from distributed import Client, LocalCluster
from libstringdist._linker_partitions import Parcel
from libstringdist._partitions import Table
from linking import columns_of, people
from support import SHAPED_FRAMES, assert_matches_line_up, assert_same, rows, words

pytestmark = pytest.mark.filterwarnings("ignore:Computing mixed collections")

X, TABLE = words(2000, 1, missing=0.02), words(3000, 2, missing=0.02)


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    loopback = "127.0.0.1"
    with (
        # Or the cluster gives up a killed worker that takes over 15 s to start again.
        dask.config.set({"distributed.deploy.lost-worker-timeout": "120s"}),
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


def _noting(events, event, function, pause=0):
    def noted(*arguments):
        events.append(event)
        time.sleep(pause)
        return function(*arguments)

    return noted


def _watch_tables(dask_worker):
    """Notes each table that arrives and each index that is built. Lookups take long
    enough for both workers to get some."""
    events = dask_worker.events_seen = []
    Table.__init__ = _noting(events, "table", Table.__init__)
    Table.index = _noting(events, "lookup", Table.index, 0.05)
    sd.Index._build = _noting(events, "build", sd.Index._build)


def test_each_worker_gets_and_indexes_the_table_once(client):
    client.run(_watch_tables)
    found = sdd.amatch(X, TABLE, max_dist=2, chunks=50).compute()
    assert_same(found, sd.amatch(X, TABLE, max_dist=2))
    by_worker = client.run(lambda dask_worker: dask_worker.events_seen)
    assert len(by_worker) == 2
    for events in by_worker.values():
        assert (events.count("table"), events.count("build")) == (1, 1)
        assert events.count("lookup") > 1


def _watch_linkers(dask_worker):
    """As `_watch_tables`, for linkers."""
    events = dask_worker.linker_events = []
    Parcel.__init__ = _noting(events, "arrival", Parcel.__init__)
    Parcel.linker = _noting(events, "partition", Parcel.linker, 0.1)
    sd.Linker._open = _noting(events, "opening", sd.Linker._open)


def test_each_worker_opens_a_linker_once_from_parquet_to_parquet(client, tmp_path):
    known, typed = map(pd.DataFrame, people(600))
    linker = sd.Linker(known, typed[:200])
    (tmp_path / "in").mkdir()
    for part in range(30):
        piece = typed[20 * part : 20 * part + (20 if part % 7 else 0)]
        piece.to_parquet(tmp_path / f"in/{part:02}.parquet", index=False)
    source = dd.read_parquet(tmp_path / "in")
    client.run(_watch_linkers)
    sdd.link(source, linker, "left").to_parquet(tmp_path / "out", write_index=False)
    found = dd.read_parquet(tmp_path / "out").compute()
    expected = linker.link(source.compute()).to_frame("left")
    assert 0 < found["score"].count() < len(found) == 500
    assert columns_of(found) == columns_of(expected)
    assert found["member"].dtype == "Int64"
    by_worker = client.run(lambda dask_worker: dask_worker.linker_events)
    assert len(by_worker) == 2
    for events in by_worker.values():
        assert (events.count("arrival"), events.count("opening")) == (1, 1)
        assert events.count("partition") > 1


def test_a_loaded_linker_travels_too(client):
    known, typed = map(pd.DataFrame, people(100))
    linker = pickle.loads(pickle.dumps(sd.Linker(known, typed)))
    found = sdd.link(dd.from_pandas(typed, npartitions=3), linker, keep=2).compute()
    assert columns_of(found) == columns_of(linker.link(typed, keep=2).to_frame())


def _die_in_a_lookup(marker):
    """The first worker to start its sixth lookup kills itself, with the results, the
    table and the index that it holds."""
    calls, index = itertools.count(1), Table.index

    def fatal(table):
        if next(calls) == 6:
            with contextlib.suppress(FileExistsError), marker.open("x") as file:
                print(os.getpid(), file=file, flush=True)
                os._exit(1)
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
