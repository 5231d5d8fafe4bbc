"""Runs `tenon view` on a script in a scratch folder."""
import os
import re
import signal
import subprocess
import tempfile
import unittest
from pathlib import Path

TENON = os.environ.get("TENON", str(Path(__file__).resolve().parents[2] / "build/tenon"))

SCRIPT = """param length = 40 in 20..120 "Length of the <b>foot</b>"
param boss = true
param finish = "teal" in ["teal", "red"]
let foot = block(length, 20, 4, center = true)
let pin = cylinder(5, 10) // </script><script>document.title = "broken in"</script>
part(if boss then foot + pin else foot, "<i>base</i>", finish)
"""


class ViewerTest(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        self.script = self.folder / "part.csg"
        self.script.write_text(SCRIPT)
        self.server = subprocess.Popen([TENON, "view", self.script], stdout=subprocess.PIPE, text=True)
        self.addCleanup(self.stop)
        self.port = int(re.search(r"http://127\.0\.0\.1:(\d+)/", self.server.stdout.readline())[1])

    def stop(self):
        self.server.send_signal(signal.SIGINT)
        try:
            self.server.communicate(timeout=20)
        finally:
            self.server.kill()
        self.assertEqual(self.server.returncode, 0)
