"""What -o does to a file that is more than a name: open in the shell, mounted, or shared."""

import os
import shutil
import subprocess

from tool import PROGRAM, TIMEOUT, ToolTest, main

RESULT = "value\tgroup\na\t1\n"
NOBODY = 65534


class Target(ToolTest):
    def setUp(self):
        super().setUp()
        self.write("in.txt", "a\n")
        self.out = self.dir / self.write("out", "old, and longer than the result\n")

    def shell(self, script, *before):
        """In `script`, `run NAME` is the tool with that output."""
        script = f'set -e; run() {{ "$0" dedupe in.txt -o "$1"; }}; {script}'
        command = [*before, "sh", "-c", script, PROGRAM]
        return subprocess.check_output(
            command, cwd=self.dir, text=True, timeout=TIMEOUT
        )

    def need(self, what, script, *before):
        command = [*before, "sh", "-c", script]
        if not shutil.which(command[0]) or subprocess.call(
            command, cwd=self.dir, stderr=subprocess.DEVNULL
        ):
            self.skipTest(f"a test of -o needs {what}")

    def assert_no_temporary(self):
        self.assertEqual(list(self.dir.rglob(".stringdist*")), [])


class Descriptors(Target):
    def test_the_shell_keeps_what_it_writes_before_and_after(self):
        (self.dir / "so.tsv").symlink_to("/dev/stdout")
        (self.dir / "twice.tsv").symlink_to("so.tsv")
        (self.dir / "fds").symlink_to("/dev/fd")
        names = {
            1: ["so.tsv", "twice.tsv", "/dev/./stdout", "/dev/fd/1", "log"],
            2: ["/dev/stderr", "fds/2", "log"],
            5: ["/dev/fd/5", "fds/5"],
        }
        for number, name in ((n, name) for n in names for name in names[n]):
            for redirection, kept in ((">", ""), (">>", "old\n")):
                with self.subTest(name, number=number, redirection=redirection):
                    log = self.dir / self.write("log", "old\n")
                    steps = f"echo a >&{number}; run {name}; echo z >&{number}"
                    self.shell(f"{{ {steps}; }} {number}{redirection}log")
                    self.assertEqual(log.read_text(), f"{kept}a\n{RESULT}z\n")

    def test_an_input_that_the_shell_holds_open(self):
        for steps in ("/dev/fd/3 3<>in.txt", "in.txt >>in.txt"):
            self.assertIn("is an input", self.shell(f"! run 2>&1 {steps}"))
            self.assertEqual((self.dir / "in.txt").read_text(), "a\n")

    def test_a_descriptor_of_another_process(self):
        self.need("/proc", "test -d /proc/self/fd")
        with open(self.dir / self.write("log", "old\n"), "a") as log:
            self.text(
                "dedupe", "in.txt", "-o", f"/proc/{os.getpid()}/fd/{log.fileno()}"
            )
            log.write("z\n")
        self.assertEqual((self.dir / "log").read_text(), f"old\n{RESULT}z\n")

    def test_a_descriptor_that_is_not_for_writing(self):
        with self.out.open() as old:
            for name in ("/dev/stdin", "/dev/fd/99"):
                process = self.start("dedupe", "in.txt", "-o", name, stdin=old)
                self.assertIn(b"cannot write", process.communicate(timeout=TIMEOUT)[1])
            self.assertTrue(self.out.read_text().startswith("old"))


class Mounts(Target):
    """Each in a mount namespace of its own."""

    PRIVATELY = ("unshare", "--mount")

    def setUp(self):
        super().setUp()
        (self.dir / "box").mkdir()
        self.need("leave to mount", "mount -t tmpfs none box", *self.PRIVATELY)

    def test_a_mounted_file(self):
        self.write("box/file", "")
        for lock in ("", "mount --bind box box; mount -o remount,bind,ro box;"):
            self.out.write_text("old" * 99)
            self.shell(
                f"{lock} mount --bind out box/file; run box/file", *self.PRIVATELY
            )
            self.assertEqual(self.out.read_text(), RESULT)
            self.assert_no_temporary()

    def test_a_mounted_file_on_a_full_disk(self):
        self.write("in.txt", "a\n" * 9000)
        said = self.shell(
            "mount -t tmpfs -o size=8k none box; echo old >box/file; "
            "mount --bind box/file out; run out 2>&1 || cat box/file",
            *self.PRIVATELY,
        )
        (rescued,) = self.dir.glob(".stringdist*")
        self.assertRegex(said, rf"No space left.*result is in {rescued.name}\nold\n$")
        self.assertEqual(rescued.read_text().count("a\t1\n"), 9000)


class Permissions(Target):
    def assert_acl_is_kept(self):
        before = self.shell("getfacl -n out")
        self.assertEqual(self.shell("run out; getfacl -n out"), before)
        self.assertEqual(self.out.read_text(), RESULT)

    def test_an_acl(self):
        self.need("setfacl", f"chmod 600 out && setfacl -m u:{NOBODY}:rw out")
        self.assert_acl_is_kept()

    def test_the_default_acl_of_the_directory(self):
        self.need("setfacl", f"setfacl -d -m u:{NOBODY}:rw,o::- .")
        self.assert_acl_is_kept()
        self.shell("umask 022; : >by-shell; run new")
        self.assertEqual(
            self.shell("getfacl -c new"), self.shell("getfacl -c by-shell")
        )

    def test_other_attributes(self):
        try:
            os.setxattr(self.out, "user.label", b"secret")
        except (AttributeError, OSError):
            self.skipTest("a test of -o needs extended attributes")
        self.shell("run out")
        self.assertEqual(os.getxattr(self.out, "user.label"), b"secret")

    def test_a_file_of_another_owner(self):
        """Without these powers, root can neither give a file away nor write everywhere."""
        plainly = ("setpriv", "--bounding-set=-chown,-fowner,-dac_override")
        self.need("root", f"chown {NOBODY}:{NOBODY} out && chmod 666 out", "env")
        self.need("setpriv", "true", *plainly)
        for mode in (0o700, 0o500):
            self.out.write_text("old" * 99)
            self.dir.chmod(mode)
            self.shell("run out", *plainly)
            self.assertEqual(self.out.read_text(), RESULT)
            self.assertEqual(
                (self.out.stat().st_uid, self.out.stat().st_gid), (NOBODY, NOBODY)
            )
            self.assert_no_temporary()

    def test_hard_links_keep_the_old_content(self):
        os.link(self.out, self.dir / "backup")
        self.text("dedupe", "in.txt", "-oout", warns=["hard links"])
        self.assertTrue((self.dir / "backup").read_text().startswith("old"))


main()
