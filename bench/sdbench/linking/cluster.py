"""Links two tables on a local Dask cluster, from Parquet to Parquet. The client is a
process of its own, so that its peak memory is not that of the benchmark."""

import importlib
import json
import os
import re
import subprocess
import sys
import tempfile
import time
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from .. import ROOT, BenchError
from .tasks import Pair, Table, TwoTables

WORKERS, PARTITIONS = 2, 20
KNOWN_ROWS, CHECKED_ROWS = 10_000, 2000
LEFT_ROW, RIGHT_ROW = "left_row", "right_row"


@dataclass(frozen=True)
class Run:
    build_seconds: float
    link_seconds: float
    client_bytes: int
    worker_bytes: list[int]


def _frame(table: Table, numbers: str) -> Any:
    columns = {**table.as_columns(), numbers: range(len(table.rows))}
    return importlib.import_module("pandas").DataFrame(columns)


def link(task: TwoTables, package_folder: Path, isa: str) -> tuple[list[Pair], Run]:
    frames = importlib.import_module("dask.dataframe")
    paths = os.pathsep.join(map(str, (package_folder, ROOT / "bench")))
    with tempfile.TemporaryDirectory(dir=ROOT / "build/bench") as name:
        folder = Path(name)
        left = frames.from_pandas(_frame(task.left, LEFT_ROW), PARTITIONS)
        left.to_parquet(folder / "left", write_index=False)
        _frame(task.right, RIGHT_ROW).to_parquet(folder / "right.parquet")
        client = subprocess.run(
            [sys.executable, "-B", "-m", __name__, folder],
            env=os.environ | {"PYTHONPATH": paths, "SD_ISA": isa},
            capture_output=True,
            text=True,
            check=False,
        )
        if client.returncode:
            raise BenchError(f"the cluster failed:\n{client.stderr.strip()}")
        found = frames.read_parquet(folder / "linked", [LEFT_ROW, RIGHT_ROW]).compute()
    pairs = zip(found[LEFT_ROW].tolist(), found[RIGHT_ROW].tolist(), strict=True)
    return list(pairs), Run(**json.loads(client.stdout))


def _peak_bytes() -> int:
    status = Path("/proc/self/status").read_text(encoding="utf-8")
    return 1024 * int(re.findall(r"VmHWM:\s*(\d+)", status)[0])


def _check_sample(linker: Any, left: Any, linked: Any) -> None:
    sample = left.sample(min(CHECKED_ROWS, len(left)), random_state=0)
    alone = linker.link(sample).to_frame()
    together = linked[linked[LEFT_ROW].isin(sample[LEFT_ROW])]
    ours, theirs = (
        sorted(frame[[LEFT_ROW, RIGHT_ROW, "score"]].to_numpy().tolist())
        for frame in (together, alone)
    )
    if ours != theirs:
        raise BenchError("the cluster's links differ from those of one machine")


def _run_client(folder: Path) -> Run:
    sd, on_dask, pandas, frames, distributed = map(
        importlib.import_module,
        (
            "libstringdist",
            "libstringdist.dask",
            "pandas",
            "dask.dataframe",
            "distributed",
        ),
    )
    with distributed.Client(
        n_workers=WORKERS,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        local_directory=folder,
    ) as client:
        start = time.perf_counter()
        left = frames.read_parquet(folder / "left")
        right = pandas.read_parquet(folder / "right.parquet")
        compared = [name for name in right.columns if name != RIGHT_ROW]
        linker = sd.Linker(right, left.head(KNOWN_ROWS), on=compared)
        built = time.perf_counter()
        on_dask.link(left, linker).to_parquet(folder / "linked", write_index=False)
        seconds = built - start, time.perf_counter() - built
        run = Run(*seconds, _peak_bytes(), list(client.run(_peak_bytes).values()))
    _check_sample(
        linker, *(pandas.read_parquet(folder / it) for it in ("left", "linked"))
    )
    return run


if __name__ == "__main__":
    print(json.dumps(asdict(_run_client(Path(sys.argv[1])))))
