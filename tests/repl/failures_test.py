"""However a run fails, it says why, has the right status, and leaves every file as it was."""
import contextlib
import ctypes
import os
import resource
import select
import signal
import subprocess
import time
import unittest

from support import TENON, ProgramTest

BALL = ["-e", "sphere(1)", "--segments", "200"]  # Two megabytes of STL.
SLOW = ["-e", "union([for i in 0..<3000: sphere(1).translate(sin(i), cos(i), i / 3000)])", "--segments", "100"]


def as_an_ordinary_user():
    drop_from_bounding_set, override_permissions = 24, 1
    ctypes.CDLL(None).prctl(drop_from_bounding_set, override_permissions, 0, 0, 0)


class FailedWrites(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("a.stl", "old")

    def tearDown(self):
        self.assertEqual(self.files(), ["a.stl"])
        self.assertEqual((self.folder / "a.stl").read_text(), "old")

    def start(self, *arguments):
        process = subprocess.Popen([TENON, *arguments], cwd=self.folder, stderr=subprocess.PIPE, text=True,
                                   preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
        self.addCleanup(process.stderr.close)
        self.addCleanup(process.kill)
        return process

    def start_slow_output(self):
        process = self.start(*SLOW, "-o", "a.stl")
        for _ in range(3000):
            with contextlib.suppress(FileNotFoundError):  # The loader opens and closes libraries there.
                if os.readlink(f"/proc/{process.pid}/fd/3").startswith(str(self.folder.resolve())):
                    return process
            time.sleep(0.01)
        self.fail("the output was never opened")

    def start_into_a_pipe(self):
        os.mkfifo(self.folder / "pipe.stl")
        reader = os.open(self.folder / "pipe.stl", os.O_RDONLY | os.O_NONBLOCK)
        process = self.start(*BALL, "-o", "pipe.stl")
        select.select([reader], [], [], 60)
        return process, reader

    def assert_ends(self, process, status, words):
        self.assertEqual(process.wait(60), status)
        self.assertIn(words, process.stderr.read())

    def test_a_full_disk(self):
        os.symlink("/dev/full", self.folder / "full.stl")
        self.assertIn("the disk is full", self.tenon(*BALL, "-o", "full.stl", status=1).stderr)

    def test_a_write_that_fails_half_way(self):
        done = self.tenon(*BALL, "-o", "a.stl", status=1,
                          before=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, 100_000)))
        self.assertIn("cannot write 'a.stl': file too large", done.stderr)

    def test_an_unwritable_folder_or_file(self):
        for path, mode, words in [(self.folder, 0o500, "folder is not writable"),
                                  (self.folder / "a.stl", 0o400, "write-protected")]:
            path.chmod(mode)
            self.assertIn(words, self.tenon(*BALL, "-o", "a.stl", status=1, before=as_an_ordinary_user).stderr)
            path.chmod(0o700)

    def test_a_closed_pipe(self):
        process, reader = self.start_into_a_pipe()
        os.close(reader)
        self.assert_ends(process, 1, "the program that reads it has stopped")

    def test_standard_output_is_a_closed_pipe_or_closed(self):
        def break_the_pipe():
            reader, writer = os.pipe()
            os.close(reader)
            os.dup2(writer, 1)
        for before in [break_the_pipe, lambda: os.close(1)]:
            self.assertIn("cannot write to standard output", self.tenon("-e", "1", status=1, before=before).stderr)

    def test_ctrl_c_in_a_script(self):
        process = self.start("-e", "print(1); [for i in 0..1e6, j in 0..1e6 if false: i]", "-o", "a.stl")
        process.stderr.readline()
        process.send_signal(signal.SIGINT)
        self.assert_ends(process, 130, "cancelled")

    def test_ctrl_c_in_a_boolean(self):
        process = self.start_slow_output()
        process.send_signal(signal.SIGINT)
        self.assert_ends(process, 130, "cancelled")

    def test_ctrl_c_while_a_pipe_is_full(self):
        process, reader = self.start_into_a_pipe()
        process.send_signal(signal.SIGINT)
        self.assert_ends(process, 130, "cancelled")
        os.close(reader)

    def test_being_killed(self):
        try:
            os.close(os.open(self.folder, os.O_TMPFILE | os.O_WRONLY))
        except OSError:
            self.skipTest("this file system has no nameless files")
        process = self.start_slow_output()
        process.kill()
        self.assertEqual(process.wait(), -signal.SIGKILL)

    def test_out_of_memory(self):
        for design in [["-e", "[for i in 1..1e7: [i]]"], ["-e", "sphere(1)", "--segments", "2000"]]:
            done = self.tenon(*design, "-o", "a.stl", "--max-memory", "100", "--threads", "2", status=1)
            self.assertIn("out of memory; the limit is 100 MiB, and --max-memory", done.stderr)

    def test_too_little_memory_to_start(self):
        for mebibytes in [24, 40]:
            done = self.tenon("-e", "block(1, 1, 1)", status=1,
                              before=lambda: resource.setrlimit(resource.RLIMIT_AS, 2 * (mebibytes << 20,)))
            self.assertIn(f"out of memory; the limit is {mebibytes} MiB", done.stderr)


class Inputs(ProgramTest):
    def setUp(self):
        super().setUp()
        self.tenon("-e", "block(1, 1, 1)", "-o", "in.stl")

    def assert_kept(self, name, *arguments, **more):
        before = (self.folder / name).read_bytes()
        self.assertIn("will not write over", self.tenon(*arguments, status=1, **more).stderr)
        self.assertEqual((self.folder / name).read_bytes(), before)

    def test_under_any_name(self):
        os.symlink("in.stl", self.folder / "soft.stl")
        os.link(self.folder / "in.stl", self.folder / "hard.stl")
        for name in ["./in.stl", "soft.stl", "hard.stl"]:
            self.assert_kept("in.stl", "-e", 'import_mesh("in.stl").scale(2)', "-o", "other.stl", "-o", name)
        self.assertNotIn("other.stl", self.files())

    def test_however_it_is_read(self):
        self.write("part.csg", 'param k = 2\ndef part() = import_mesh("in.stl").scale(k)\npart()')
        self.write("flat.csg", 'import(file = "in.stl", convexity = 1);')
        self.write("t.csv", "k\n3\n")
        self.assert_kept("in.stl", "-e", 'import "part.csg"; part()', "-o", "in.stl")
        self.assert_kept("in.stl", "flat.csg", "-o", "in.stl")
        self.assert_kept("in.stl", stdin='import_mesh("in.stl").scale(2)\n:export in.stl\n')
        self.assert_kept("part.csg", "part.csg", "-o", "b.stl", "--deps", "part.csg")
        self.assert_kept("t.csv", "part.csg", "--table", "t.csv", "-o", "b.stl", "--deps", "t.csv")

    def test_of_another_row(self):
        self.tenon("-e", "block(2, 2, 2)", "-o", "second.stl")
        self.write("t.csv", "source,name\nsecond.stl,in\nin.stl,third\n")
        self.assert_kept("in.stl", "-e", 'param source = ""; import_mesh(source)', "--table", "t.csv",
                         "-o", "{name}.stl")
        self.assertIn("third.stl", self.files())

    def test_a_warning_never_lands_in_an_output(self):
        self.tenon("-e", "block(1, 1, 1).translate(x = 1e5 + 0.003)", "-o", "far.stl", before=lambda: os.close(2))
        self.assertEqual((self.folder / "far.stl").stat().st_size, 84 + 12 * 50)

    def test_a_script_cannot_start_openscad(self):
        self.write("openscad", "#!/bin/sh\n: > started\n")
        (self.folder / "openscad").chmod(0o700)
        self.write("a.scad", "cube(1);")
        self.write("flat.csg", 'import(file = "a.scad", convexity = 1);')
        self.environment["PATH"] = str(self.folder)
        for design in [["-e", 'import "a.scad"'], ["-e", 'import_mesh("a.scad")'], ["flat.csg"]]:
            self.tenon(*design, status=1)
        self.assertNotIn("started", self.files())
        self.tenon("a.scad", status=1)
        self.assertIn("started", self.files())


if __name__ == "__main__":
    unittest.main()
