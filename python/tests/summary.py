"""Prints `N passed, N failed` for a JUnit file of pytest's."""

import sys
from xml.etree import ElementTree

suite = ElementTree.parse(sys.argv[1]).find("testsuite")
failed = int(suite.get("failures")) + int(suite.get("errors"))
skipped = int(suite.get("skipped"))
passed = max(int(suite.get("tests")) - failed - skipped, 0)
print(f"{passed} passed, {failed} failed" + (f", {skipped} skipped" if skipped else ""))
