"""Prints `NAME: N passed, N failed`, given a name and a JUnit file of pytest's."""

import sys
from xml.etree import ElementTree

name, results = sys.argv[1:]
suite = ElementTree.parse(results).find("testsuite")
failed = int(suite.get("failures")) + int(suite.get("errors"))
skipped = int(suite.get("skipped"))
passed = max(int(suite.get("tests")) - failed - skipped, 0)
counts = f"{passed} passed, {failed} failed"
print(f"{name}: {counts}" + (f", {skipped} skipped" if skipped else ""))
