"""Builds the library with its own autotools files, and links it into the binding."""

import os
import re
import shlex
import shutil
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import cast

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.command.egg_info import egg_info
from setuptools.command.sdist import sdist
from setuptools.errors import ExecError

ARCHIVE = Path("lib/libembedded.la")
NEEDS = (
    "Building libstringdist needs a C compiler, make, pkg-config and utf8proc (Debian: "
    "gcc make pkgconf libutf8proc-dev python3-dev), and from a checkout also autoconf, "
    "automake and libtool."
)
# An archive's time stamps need not have survived, and make must not act on them.
NO_AUTOTOOLS = ["ACLOCAL=:", "AUTOCONF=:", "AUTOHEADER=:", "AUTOMAKE=:"]


def run(folder: Path, *command: str) -> None:
    try:
        subprocess.run(command, cwd=folder, check=True)
    except (OSError, subprocess.CalledProcessError) as error:
        raise ExecError(f"{command[0]} failed: {error}\n{NEEDS}") from error


def quoted_after(start: str, path: Path) -> str:
    found = re.findall(f"^{start}['\"](.*)['\"]$", path.read_text(), re.MULTILINE)
    return str(found[0])


def is_fresh_release() -> bool:
    """An unpacked archive, whose `configure` is up to date and has not been run here."""
    exists = os.path.exists
    return exists("configure") and not exists(".git") and not exists("config.status")


class Sdist(sdist):
    """Carries `configure`, so that installing from it needs no autotools."""

    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, files)
        run(Path(base_dir), "autoreconf", "--install")
        shutil.rmtree(Path(base_dir, "autom4te.cache"), ignore_errors=True)


class BuildExt(build_ext):
    """STRINGDIST_BUILD_DIR may name a configured folder, whose objects are reused."""

    def build_extension(self, ext: Extension) -> None:
        jobs = f"-j{os.cpu_count() or 1}"
        with TemporaryDirectory() as scratch:
            if configured := os.environ.get("STRINGDIST_BUILD_DIR"):
                folder = Path(configured).resolve()
                run(folder, "make", jobs, str(ARCHIVE))
            else:
                folder = self.configure(Path(scratch))
                run(folder, "make", jobs, str(ARCHIVE), *NO_AUTOTOOLS)
            archive = folder / ARCHIVE
            objects = archive.parent / ".libs" / quoted_after("old_library=", archive)
            libraries = shlex.split(quoted_after("dependency_libs=", archive))
            ext.extra_objects = [str(objects)]
            ext.extra_link_args += [*libraries, "-pthread"]
            self.force = True  # setuptools cannot tell that the library has changed
            super().build_extension(ext)

    def configure(self, scratch: Path) -> Path:
        """Works on a copy, since the checkout may itself have been configured."""
        if is_fresh_release():
            ignore = shutil.ignore_patterns("build", ".*")
            shutil.copytree(".", scratch, ignore=ignore, dirs_exist_ok=True)
        else:
            self.run_command("egg_info")
            manifest = cast(egg_info, self.get_finalized_command("egg_info"))
            files = [
                name for name in manifest.filelist.files if not os.path.isabs(name)
            ]
            release = cast(Sdist, self.get_finalized_command("sdist"))
            release.make_release_tree(str(scratch), files)
        flags = f"CFLAGS=-O2 {os.environ.get('CFLAGS', '')}"
        unused = ("static", "tool", "sqlite", "postgresql")
        run(scratch, "sh", "configure", *(f"--disable-{it}" for it in unused), flags)
        return scratch


def binding(pattern: str) -> list[str]:
    return sorted(map(str, Path("python/binding").glob(pattern)))


# The library's own names stay inside, so that another copy in the process is no rival.
HIDE_LIBRARY = ["-Wl,--exclude-libs,ALL"] if os.uname().sysname != "Darwin" else []

setup(
    version=quoted_after("#define SD_VERSION ", Path("include/stringdist.h")),
    ext_modules=[
        Extension(
            "libstringdist._core",
            binding("*.c"),
            include_dirs=["include"],
            extra_compile_args=["-std=c11", "-O2", "-g0", "-fvisibility=hidden"],
            extra_link_args=HIDE_LIBRARY,
        )
    ],
    cmdclass={"build_ext": BuildExt, "sdist": Sdist},
)
