"""What the tests of the program share: a scratch folder to run it in."""
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

TENON = str(Path(os.environ.get("TENON", Path(__file__).parents[2] / "build/tenon")).resolve())


class ProgramTest(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        self.environment = {"PATH": os.environ["PATH"], "HOME": scratch.name, "TERM": "xterm", "LANG": "C.UTF-8"}

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())

    def tenon(self, *arguments, status=0, stdin="", before=None):
        done = subprocess.run([TENON, *arguments], cwd=self.folder, env=self.environment, input=stdin, text=True,
                              capture_output=True, timeout=120, preexec_fn=before)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def report(self, *arguments, **more):
        return json.loads(self.tenon("--json", *arguments, **more).stdout, parse_float=lambda n: round(float(n), 9))

    def files(self, pattern="*"):
        return sorted(str(path.relative_to(self.folder)) for path in self.folder.rglob(pattern) if path.is_file())
