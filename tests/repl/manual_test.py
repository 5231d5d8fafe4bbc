"""Runs the commands and sessions in the manual. Its scripts are run by scripts/run.py, and its C++ by the install test.

    ```sh           each line must succeed, and write the files that follow its -o
    ```console      lines after "$ " or "tenon> " are typed, and the others must be printed; "..." is any lines
    ```KIND NAME    is saved under that name, for the commands further down its page

`part.csg` and `design.scad` stand for any design.
"""
import os
import re
import shutil
import signal
import subprocess
import unittest
from pathlib import Path

from support import TENON, ProgramTest

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
BUILDS_OR_INSTALLS = re.compile(r"\./dev |sudo |cmake |bench/|\w+=\d+ build/test_")


def blocks_in(page):
    return re.findall(r"^```(\w*) ?(.*)\n((?:.*\n)*?)```", page.read_text(), flags=re.M)


class Manual(ProgramTest):
    def start_page(self):
        self.setUp()
        shutil.copytree(ROOT / "examples", self.folder / "examples")
        (self.folder / "build").mkdir()
        (self.folder / "build/tenon").symlink_to(TENON)
        self.environment["PATH"] = f"{self.folder}/build:{os.environ['PATH']}"
        self.write("part.csg", "param length = 40\nparam width = 20\nblock(length, width, 3) - cylinder(2, 3)")
        self.write("design.scad", "difference() { cube(9); cylinder(r = 2, h = 9); }")

    def shell(self, command, typed=""):
        return subprocess.run(["bash", "-c", command], cwd=self.folder, env=self.environment, input=typed, text=True,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT, timeout=120)

    def serve(self, command):
        with subprocess.Popen(["bash", "-c", f"exec {command}"], cwd=self.folder, env=self.environment, text=True,
                              stdout=subprocess.PIPE) as viewer:
            address = viewer.stdout.readline()
            viewer.send_signal(signal.SIGTERM)
        self.assertIn("http://", address)

    def run_command(self, command):
        if "tenon view" in command:
            return self.serve(command)
        if ".scad" in command and not shutil.which("openscad"):
            self.skipTest("openscad is not installed")
        done = self.shell(command)
        self.assertEqual(done.returncode, 0, done.stdout)
        for name in re.findall(r"(?:-o|:export) '?([\w{}.-]+)", command):
            self.assertTrue(self.files(re.sub(r"{\w+}", "*", name)), f"{name} was not written")

    def run_transcript(self, text):
        prompt = "$ " if text.startswith("$ ") else "tenon> "
        lines = text.splitlines(keepends=True)
        typed = "".join(line.removeprefix(prompt) for line in lines if line.startswith(prompt))
        printed = (self.shell(typed) if prompt == "$ " else self.shell("tenon", typed)).stdout
        shown = "".join("(?:.*\n)*" if line == "...\n" else re.escape(line)
                        for line in lines if not line.startswith(prompt))
        self.assertTrue(re.fullmatch(shown, printed), printed)

    def test_every_command_and_session(self):
        count = 0
        for page in PAGES:
            self.start_page()
            for kind, name, text in blocks_in(page):
                if name:
                    self.write(name, text)
                examples = [(self.run_transcript, text)] if kind == "console" else []
                examples += [(self.run_command, line) for line in text.splitlines()
                             if kind == "sh" and not BUILDS_OR_INSTALLS.match(line)]
                for run, example in examples:
                    count += 1
                    with self.subTest(page=page.name, example=example):
                        run(example)
        self.assertGreater(count, 20)

    def test_no_example_is_of_a_kind_that_nothing_runs(self):
        for page in PAGES:
            for kind, name, text in blocks_in(page):
                self.assertTrue(name or kind in ["csg", "sh", "console", "diagram"], f"{page.name}: {text}")


if __name__ == "__main__":
    unittest.main()
