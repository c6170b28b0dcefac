"""Measures libstringdist beside its peers. bench/README.md has the method."""

from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


class BenchError(Exception):
    """A row cannot be measured, or its answers are wrong."""
