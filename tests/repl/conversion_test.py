"""Topology tables, converted scripts and VTK files, from the command line and the REPL."""
import math
import re
import unittest
import zipfile
from collections import Counter

from support import ProgramTest

BRACKET = "extrude(polygon([[0, 0], [40.1, 0], [40.1, 3], [3, 3], [3, 30], [0, 30]]), 20.2)"


def numbers_after(text, keyword, count):
    return [float(word) for word in text.split(keyword, 1)[1].split("\n", 1)[1].split()[:count]]


class Conversion(ProgramTest):
    def text(self, name):
        return (self.folder / name).read_text()

    def test_the_bracket_comes_back_from_an_stl_as_two_blocks(self):
        for place in ("", ".rotate(30).translate(5, 6, 7)", ".rotate(50, [1, 2, 3])"):
            self.tenon("-e", BRACKET + place, "-o", "bracket.stl")
            self.tenon("-e", 'import_mesh("bracket.stl")', "-o", "back.csg")
            self.assertEqual(self.text("back.csg").count("block("), 2)
            self.assertNotIn("halfspace", self.text("back.csg"))
            report = self.report("back.csg")
            self.assertEqual(report["faces"], 8)
            self.assertAlmostEqual(report["volume"], (40.1 + 27) * 3 * 20.2, delta=0.02 if place else 1e-8)
            self.tenon("-e", f'import "./back.csg" as back; let a = back(); let b = {BRACKET}{place}',
                       "-e", "assert(volume(a - b) + volume(b - a) < 0.05)")

    def test_curved_solids_come_back_as_their_primitives(self):
        corner = 1 - math.pi / 4
        # For each solid: its volume, and the most primitives that its script may have.
        solids = {
            "block(9, 9, 4) - cone(3, 4, top = 1).translate(4, 4, 0)": (324 - math.pi * 4 * 13 / 3, 2),
            "sphere(5) & halfspace([0, 0, 1], 3)": (math.pi * (500 - 52) / 3, 2),
            "torus(6, 2) & halfspace([1, 0, 0])": (24 * math.pi**2, 2),
            "extrude(round_corners(rect(20, 10), 2), 3)": (3 * (200 - 16 * corner), 9),
            "x-cylinder(2, 10).translate(-5, 0, 0) & y-cylinder(2, 10).translate(0, -5, 0)": (128 / 3, 2),
            "(cylinder(4, 6) - cylinder(2, 6)).rotate(37, [1, 2, 0.5]).translate(3, 1, 2)": (72 * math.pi, 2),
            "hull(sphere(2), sphere(2).translate(0, 0, 7))": (math.pi * (28 + 32 / 3), 3),
            "block(30, 30, 30) - sphere(0.05).translate(7, 8, 9)": (27000 - math.pi / 6000, 2),
        }
        for solid, (volume, most) in solids.items():
            with self.subTest(solid):
                self.tenon("-e", solid, "-o", "back.csg")
                self.assertLessEqual(len(re.findall(r"(block|cylinder|cone|sphere|torus|halfspace)\(",
                                                    self.text("back.csg"))), most)
                self.assertAlmostEqual(self.report("back.csg")["volume"], volume, places=6)

    def test_the_repl_shows_and_exports_the_script(self):
        done = self.tenon(stdin="block(1, 2, 3) - prism(1, 1, 3)\n:export a.csg\nto_script(_)")
        self.assertTrue(done.stdout.endswith(self.text("a.csg")))
        self.assertEqual(self.report("a.csg")["volume"], 4.5)

    def test_a_script_is_not_written_over_itself(self):
        self.write("a.csg", "block(1, 2, 3)")
        self.assertIn("it is an input", self.tenon("a.csg", "-o", "a.csg", status=1).stderr)

    def test_an_octree_holds_the_bounds_of_its_title(self):
        self.tenon("-e", "sphere(2)", "-o", "a.vtk", "--depth", "4")
        text = self.text("a.vtk")
        point_count, count = (int(re.search(rf"{word} (\d+)", text)[1]) for word in ("POINTS", "CELLS"))
        points, cells = numbers_after(text, "POINTS", 3 * point_count), numbers_after(text, "CELLS", 9 * count)
        volumes = Counter()
        for cell, occupancy in enumerate(numbers_after(text, "LOOKUP_TABLE", count)):
            low, high = (points[3 * int(cells[9 * cell + corner]):][:3] for corner in (1, 8))
            volumes[occupancy] += math.prod(b - a for a, b in zip(low, high))
        lower, upper = map(float, re.search(r"from (\S+) to (\S+)", text).groups())
        self.assertAlmostEqual(volumes[2], lower)
        self.assertAlmostEqual(volumes[1] + volumes[2], upper)
        self.assertTrue(lower < 32 * math.pi / 3 < upper)

    def test_voxels_run_along_x_first(self):
        shape = "block(4, 2, 1) - block(1.5, 1, 1)"
        self.tenon("-e", shape, "-o", "a.vtk", "--depth", "2", "--voxels")
        self.assertIn("DIMENSIONS 5 3 2", self.text("a.vtk"))
        self.assertEqual(numbers_after(self.text("a.vtk"), "LOOKUP_TABLE", 9), [0, 1, 2, 2, 2, 2, 2, 2])
        self.tenon(stdin=shape + "\n:voxels 2 b.vtk\n:octree 3 c.vtk")
        self.assertEqual(self.text("b.vtk"), self.text("a.vtk"))
        self.assertIn("UNSTRUCTURED_GRID", self.text("c.vtk"))

    def test_a_bad_depth_writes_nothing(self):
        self.tenon("-e", "sphere(1)", "-o", "a.vtk", "--depth", "11", status=2)
        self.tenon("-e", "sphere(1)", "-o", "a.vtk", "--depth", "10", "--voxels", status=2)
        refused = self.tenon(stdin="sphere(1)\n:octree a.vtk\n:octree 3 a.stl", status=1)
        self.assertEqual(refused.stderr.count("give a depth"), 2)
        self.assertEqual(self.files("a.*"), [])

    def test_the_topology_of_a_block(self):
        shown = self.tenon("-e", "block(1, 2, 3)", "--topology").stdout
        self.assertEqual(len(re.findall(r"^e\d+ ", shown, flags=re.M)), 12)
        self.assertIn("8 - 12 + 6 - (6 - 6) = 2", shown)

    def test_files_hold_manifold_shells(self):
        self.tenon("-e", "block(1, 1, 1) + block(1, 1, 1).translate(1, 1, 0)", "-o", "a.3mf", "-o", "a.step")
        self.assertEqual([self.text("a.step").count(word) for word in ("CLOSED_SHELL", "EDGE_CURVE", "VERTEX_POINT")],
                         [2, 24, 16])
        model = zipfile.ZipFile(self.folder / "a.3mf").read("3D/3dmodel.model").decode()
        triangles = re.findall(r'v1="(\d+)" v2="(\d+)" v3="(\d+)"', model)
        sides = Counter(side for a, b, c in triangles for side in ((a, b), (b, c), (c, a)))
        self.assertEqual(len(sides), 72)
        self.assertTrue(all((b, a) in sides for a, b in sides))


if __name__ == "__main__":
    unittest.main()
