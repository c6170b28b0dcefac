"""Usage: amalgamate.py FOLDER

Writes the library as stringdist.c and stringdist.h in that folder.

Files that become one must not share a private name, so each such name gets a number. A
header is written once for each meaning that it has, as vector.h has one in each tier.
"""

import re
import sys
from functools import cache
from pathlib import Path
from string import Template

from c_names import CFile

ROOT = Path(__file__).resolve().parent.parent
# These headers build on names of the file that includes them. Others only test its macros.
TEMPLATES = {"kernels/recurrence.h", "kernels/strip_template.h"}
# Other people's headers read these macros.
FOREIGN = {"_GNU_SOURCE", "WIN32_LEAN_AND_MEAN", "UTF8PROC_STATIC"}
# Such names are unique in the library already. An include guard is not among them.
UNIQUE = re.compile(r"sd_\w+|SD_\w+(?<!_H)")
# It comes last, so that the macros of windows.h meet no other code.
SYSTEM = "core/system.c"

Names = dict[str, str]  # from the source's to the amalgamation's


def read_text(path: str) -> str:
    return (ROOT / path).read_text(encoding="utf-8")


@cache
def parse(path: str) -> CFile:
    return CFile(read_text(f"lib/{path}"))


def read_lists() -> dict[str, list[str]]:
    text = read_text("lib/sources.mk").replace("\\\n", "")
    found = re.findall(r"^(\w+) =(.*)", text, re.MULTILINE)
    return {name: words.split() for name, words in found}


def render(path: str, names: Names, headers: list[str]) -> str:
    """The file under these names, with the text of each header in place of its #include."""
    text, rest = parse(path).text(names), iter(headers)
    text = re.sub(r"(?m)(^#include <.*\n)+", r"SD_END_HIDDEN\n\g<0>SD_HIDDEN\n", text)
    text = re.sub(r'(?m)^#include ".*\n', lambda _: next(rest), text)
    return (
        f"/* ======== {path} ======== */\n{text}/* ======== end of {path} ======== */\n"
    )


class Amalgam:
    def __init__(self) -> None:
        # For each copy of a file: what the names that it uses meant, and its own names.
        self.copies: dict[str, list[tuple[Names, Names]]] = {}
        self.count = 0

    def take(self, sources: list[str], macros: Names) -> str:
        """The text of these files, with those of their headers that were not taken yet."""
        text = ""
        for path in sources:
            own = self.name_anew(path)
            headers, brought = self.include_all(path, macros | own)
            text += render(path, macros | brought | own, headers)
        return text

    def include_all(self, path: str, outer: Names) -> tuple[list[str], Names]:
        texts, brought = [], Names()
        for header in parse(path).includes:
            text, names = self.include(header, outer | brought)
            texts.append(text)
            brought |= names
        return texts, brought

    def include(self, path: str, outer: Names) -> tuple[str, Names]:
        """What is new of a header's text, and the names that the header brings."""
        if path == "stringdist.h":
            return "", {}
        file = parse(path)
        headers, brought = self.include_all(path, outer)
        seen = file.used if path in TEMPLATES else file.tested
        scope = {name: outer[name] for name in seen & outer.keys()} | brought
        meaning = {
            name: scope[name] for name in (file.used - file.private) & scope.keys()
        }
        for earlier, own in self.copies.get(path, []):
            if earlier == meaning:
                return "".join(headers), brought | own
        own = self.name_anew(path)
        self.copies[path].append((meaning, own))
        return render(path, meaning | own, headers), brought | own

    def name_anew(self, path: str) -> Names:
        is_first = path not in self.copies
        self.copies.setdefault(path, [])
        self.count += 1
        return {
            name: f"{name}_{self.count}"
            for name in parse(path).private - FOREIGN
            if not (is_first and UNIQUE.fullmatch(name))
        }


def amalgamate() -> str:
    lists = read_lists()

    def sources(name: str) -> list[str]:
        paths = (path.removeprefix("lib/") for path in lists[name])
        return [path for path in paths if path.endswith(".c") and path != SYSTEM]

    def options(name: str) -> str:
        return ",".join(flag[len("-m") :] for flag in lists[name])

    amalgam, kernels = Amalgam(), sources("kernel_sources")
    return Template(read_text("scripts/amalgamation.c.in")).substitute(
        licence=read_text("LICENSE"),
        library_options=options("library_flags"),
        avx2_options=options("avx2_flags"),
        avx512_options=options("avx512_flags"),
        library=amalgam.take(sources("library_sources") + kernels, {}),
        avx2=amalgam.take(kernels, {"SD_TIER_AVX2": "SD_HAVE_AVX2"}),
        avx512=amalgam.take(kernels, {"SD_TIER_AVX512": "SD_HAVE_AVX512"}),
        system=amalgam.take([SYSTEM], {}),
    )


def main() -> None:
    if len(sys.argv) != 2 or sys.argv[1].startswith("-"):
        sys.exit(__doc__)
    files = {
        "stringdist.c": amalgamate(),
        "stringdist.h": read_text("include/stringdist.h"),
    }
    folder = Path(sys.argv[1])
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for name, text in files.items():
            unfinished = folder / f".{name}.part"
            unfinished.write_bytes(text.encode())
            unfinished.replace(folder / name)
    except OSError as error:
        sys.exit(f"amalgamate.py: {error}")


if __name__ == "__main__":
    main()
