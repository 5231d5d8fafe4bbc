"""Reads Tenon's STEP files back with Open CASCADE."""
import re
import subprocess

from support import ProgramTest

READ = """testreadstep {name} s
puts "@[checkshape s] [vprops s 1e-9 -full] [nbshapes s]"
foreach f [explode s f] {{ mksurface u $f; puts [regexp -inline {{SurfaceOf\\w+|\\w+Surface|Plane}} [dump u]] }}
"""


class StepTest(ProgramTest):
    def draw(self, commands):
        self.write("read.tcl", f"pload MODELING XSDRAW XDE OCAF\n{commands}\nexit\n")
        return subprocess.run(["occt-draw", "-b", "-f", "read.tcl"], cwd=self.folder, capture_output=True,
                              encoding="utf-8", errors="replace", timeout=300, check=True).stdout

    def read_back(self, volumes):
        """Checks that each script gives a valid solid of its volume, and returns what the reader said of each."""
        for number, script in enumerate(volumes):
            self.write(f"{number}.csg", script)
            self.tenon(f"{number}.csg", "-o", f"{number}.step")
        answers = self.draw("".join(READ.format(name=f"{n}.step") for n in range(len(volumes)))).split("@")[1:]
        self.assertEqual(len(answers), len(volumes))
        for (script, volume), answer in zip(volumes.items(), answers):
            with self.subTest(script):
                self.assertIn("seems to be valid", answer)
                self.assertAlmostEqual(float(re.search(r"Mass\s*:\s*(\S+)", answer)[1]) / volume, 1, delta=1e-4)
        return answers

    def count(self, kind, answer):
        return int(re.search(kind + r"\s*: (\d+)", answer)[1])
