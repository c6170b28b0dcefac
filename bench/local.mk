EXTRA_DIST += \
	bench/README.md \
	bench/loops.c \
	bench/requirements.txt \
	bench/run \
	bench/sdbench/__init__.py \
	bench/sdbench/__main__.py \
	bench/sdbench/contest.py \
	bench/sdbench/data.py \
	bench/sdbench/labelled.py \
	bench/sdbench/library.py \
	bench/sdbench/model.py \
	bench/sdbench/native.py \
	bench/sdbench/page.py \
	bench/sdbench/peers/__init__.py \
	bench/sdbench/peers/matchers.py \
	bench/sdbench/peers/others.py \
	bench/sdbench/peers/rapid.py \
	bench/sdbench/peers/rlang.py \
	bench/sdbench/peers/worker.R \
	bench/sdbench/report.py \
	bench/sdbench/rows/__init__.py \
	bench/sdbench/rows/figures.py \
	bench/sdbench/rows/lookups.py \
	bench/sdbench/rows/matrices.py \
	bench/sdbench/rows/pairs.py \
	bench/sdbench/rows/quality.py
