"""Checks Tenon's STEP files with Open CASCADE, and their syntax against ISO 10303-21."""
import math
import re
import unittest

from step_support import StepTest

PI = math.pi
STRING = r"'(?:[ -&(-~]|'')*'"
TOKEN = re.compile(STRING + r"|#\d+|\.[A-Z_][A-Z0-9_]*\.|[A-Z][A-Z0-9_]*|-?\d+\.\d*(?:E[-+]?\d+)?|\d+|[(),;=$* \n]")


class Step(StepTest):
    def test_surfaces_are_true(self):
        answers = self.read_back({
            "cylinder(1, 2)": 2 * PI,
            "cone(3, 4)": 12 * PI,
            "sphere(3)": 36 * PI,
            "torus(3, 1)": 6 * PI**2,
            "block(4, 4, 4).fillet(1).rotate(37, [1, 2, 3])": 32 + 22 * PI / 3,
        })
        self.assertEqual([self.count("FACE", answer) for answer in answers], [3, 2, 1, 1, 26])
        for kind, answer in zip(("Cylindrical", "Conical", "Spherical", "Toroidal"), answers):
            self.assertEqual(answer.count(kind + "Surface"), 1)

    def test_free_forms_are_extrusions_revolutions_and_b_splines(self):
        answers = self.read_back({
            "extrude(ellipse(4, 3), 5)": 60 * PI,
            "revolve(polygon([[0, 0], [2, 0], bezier([1, 4], [0, 4])]))": 8 * PI,
            "sphere(1).scale([4, 3, 2]).cut([1, 2, 3])": 16 * PI,
            "extrude(rect(4, 2, center = true), 5, twist = 120) - cylinder(0.5, 5)": 40 - 1.25 * PI,
        })
        for kind, answer in zip(("LinearExtrusion", "Revolution", "BSplineSurface", "BSplineSurface"), answers):
            self.assertIn(kind, answer)

    def test_a_bolt_and_its_nut_are_under_a_megabyte(self):
        script = 'import "std/fasteners"\nbolt(8, 30, threaded = true) + nut(8, threaded = true).translate(x = 20)'
        [answer] = self.read_back({script: self.report("-e", script, "--exact")["volume"]})
        self.assertEqual(self.count("SOLID", answer), 2)
        self.assertLess((self.folder / "0.step").stat().st_size, 1e6)

    def test_only_curves_that_are_no_conics_are_splines(self):
        self.read_back({
            "cylinder(1, 4).translate(z = -2) & x-cylinder(1, 4).translate(x = -2)": 16 / 3,
            "cone(1, 1) & halfspace([-1, 0, -1], 0)": PI / 6 + 2 / 9,
            "cone(2, 2) & halfspace([-1, 0, 0], -1)": (8 * PI / 3 - 4 * math.sqrt(3) + math.acosh(2)) / 3,
            "sphere(2) & cylinder(1, 6).translate(1, 0, -3)": 16 * (PI / 3 - 4 / 9),
        })
        kinds = ["ELLIPSE", "PARABOLA", "HYPERBOLA", "B_SPLINE_CURVE_WITH_KNOTS"]
        for number, kind in enumerate(kinds):
            text = (self.folder / f"{number}.step").read_text()
            entities = dict(re.findall(r"(#\d+)=([A-Z_]+)\(", text))
            in_space = {entities[curve] for curve in re.findall(r"SURFACE_CURVE\('',(#\d+)", text)}
            self.assertEqual(in_space - {"LINE", "CIRCLE"}, {kind})

    def test_wedges_that_are_flush_across_their_line_of_contact_stay_apart(self):
        wedges = "polygon([[0, 0], [2, 0], [1, sqrt(3)]]).extrude(1).polar_pattern(3)"
        answers = self.read_back({wedges: 3 * math.sqrt(3), wedges + " & cylinder(1, 1)": PI / 2})
        self.assertEqual([self.count("SOLID", answer) for answer in answers], [3, 3])

    def test_voids_and_several_solids(self):
        answers = self.read_back({
            "sphere(3) - sphere(2)": 76 * PI / 3,
            "sphere(3) - sphere(2) + sphere(1)": 80 * PI / 3,
            "block(9, 4, 4) - [for x in [2, 6]: cylinder(1, 2).translate(x, 2, 1)] + cone(1, 3).translate(z = 5)":
                144 - 3 * PI,
        })
        counts = [(self.count("SOLID", answer), self.count("SHELL", answer)) for answer in answers]
        self.assertEqual(counts, [(1, 2), (2, 3), (2, 4)])

    def test_a_void_stays_empty_though_all_its_corners_touch_the_outside(self):
        cube = "block(2, 2, 2).translate(-1, -1, -1)"
        answers = self.read_back({
            f"sphere(sqrt(3)) - {cube}": 4 * math.sqrt(3) * PI - 8,
            f"(cylinder(sqrt(2), 4).translate(z = -2) - {cube}).rotate(37, [1, 2, 3])": 8 * PI - 8,
            "block(2, 2, 4).translate(-1, -1, -1) - cylinder(1, 1)": 16 - PI,
            "block(8, 8, 8).translate(-4, -4, -4) - (block(8, 8, 8).translate(-4, -4, -4) & "
            "[for x in [-1, 1], y in [-1, 1], z in [-1, 1]: halfspace([x, y, z], 4 / sqrt(3))].intersection())":
                512 - 256 / 3,
        })
        self.assertEqual([self.count("SOLID", answer) for answer in answers], [1] * 4)

    def test_a_slit_is_closed_though_its_sides_are_in_different_pieces(self):
        cavity = "x-cylinder(1, 2).translate(1, 2, 1) - block(1, 2, 4).translate(1, 2, 0)"
        self.read_back({f"block(4, 4, 4) - ({cavity})": 64 - 1.5 * PI})

    def test_contact_is_written_as_manifold_shells(self):
        scripts = {
            "cylinder(1, 1) + cylinder(1, 1).translate(x = 2)": 2 * PI,
            "block(4, 4, 1) - [for i in 1..2: block(1, 1, 1).translate(i, i, 0)]": 14,
            "block(4, 4, 1) - cylinder(1, 1).translate(1, 2, 0)": 16 - PI,
            "block(4, 4, 4) - cylinder(1, 2).translate(1, 2, 2)": 64 - 2 * PI,
            "block(4, 4, 4) - cylinder(1, 2).translate(1, 2, 1)": 64 - 2 * PI,
            "cylinder(2, 4) - cylinder(1, 2).translate(1, 0, 1)": 14 * PI,
            "block(8, 8, 4) - (torus(2, 1) & block(9, 9, 9).translate(z = -4)).translate(4, 4, 1)": 256 - PI**2,
            "cylinder(1, 2).translate(z = -2) + x-cylinder(1, 2).translate(x = -1)": 4 * PI - 8 / 3,
            "cone(2, 2) + cylinder(1, 3).translate(x = 1)": 11 * PI / 3 + 32 / 9,
        }
        self.read_back(scripts)
        for number in range(len(scripts)):
            text = (self.folder / f"{number}.step").read_text()
            uses = sorted(re.findall(r"ORIENTED_EDGE\('',\*,\*,(#\d+),\.(.)\.\)", text))
            edges = re.findall(r"(#\d+)=EDGE_CURVE", text)
            self.assertEqual(uses, sorted((edge, way) for edge in edges for way in "FT"))

    def test_a_ring_with_holes_gets_its_seams_where_no_edge_grazes_them(self):
        cavity = ("cone(2, 1).rotate(90, [0, 1, 0]) + torus(2, 1).translate(1, 0, 1)"
                  " + cylinder(1, 6).translate(0, 1, -1) - cone(2, 3).translate(y = 1)")
        script = f"(sphere(4) - ({cavity})).rotate(52, [1, 2, 3]) + block(1, 1, 1).translate(x = 9)"
        report = self.report("-e", script)
        self.assertEqual((report["exact"], report["effort"]["failures"]), (True, []))
        self.read_back({script: report["volume"]})

    def test_facets_stand_beside_true_faces(self):
        script = ("let s = ellipse(2, 1).extrude(1); "
                  "cylinder(3, 1) + s.move_face(s.faces().facing([0, 0, 1]), 1).translate(z = 1)")
        warning = self.tenon("-e", script, "-o", "a.step").stderr
        self.assertRegex(warning, r":1:\d+: warning: .*facets")
        [answer] = self.read_back({script: self.report("-e", script)["volume"]})
        self.assertAlmostEqual(self.report("-e", script)["volume"], 13 * PI, delta=0.2)
        self.assertEqual(answer.count("CylindricalSurface"), 1)
        self.assertGreater(answer.count("Plane"), 10)

    def test_parts_keep_their_names_and_colours(self):
        names = ["lid", "it's'); #1=EVIL('", "/* \\X2\\ ENDSEC;", "Größe 齿轮"]
        colours = ["#ff0000", "#0000ff", "#00ff00", "#ffff00"]
        parts = (f'part(cylinder(1, 1).translate(x = {3 * n}), "{name}", "{colour}")'.replace("\\", "\\\\")
                 for n, (name, colour) in enumerate(zip(names, colours)))
        self.write("it's.csg", f"[{', '.join(parts)}]")
        self.tenon("it's.csg", "-o", "a.step")
        said = self.draw("encoding system utf-8\nReadStep D a.step\nforeach l [XGetFreeShapes D] {"
                         'puts "@[GetName D $l]@[XGetShapeColor D $l s]"}')
        found = re.findall(r"@(.*)@(\w+)", said)
        self.assertEqual([colour for _, colour in found], ["RED", "BLUE", "GREEN", "YELLOW"])
        self.assertEqual([name for name, _ in found][:3], names[:3])

        text = (self.folder / "a.step").read_text(encoding="ascii")
        written = [re.sub(r"\\X2\\(.{4})\\X0\\", lambda code: chr(int(code[1], 16)), name[1:-1])
                   for name in re.findall(rf"=PRODUCT\(({STRING})", text)]
        self.assertEqual(written, names)
        data = text[text.index("DATA;"):text.index("END-ISO")]
        self.assertEqual(TOKEN.sub("", data), "")
        bare = re.sub(STRING, "", data)
        defined = re.findall(r"#(\d+)=", bare)
        self.assertEqual(len(set(defined)), len(defined))
        self.assertEqual(set(re.findall(r"#(\d+)", bare)), set(defined))


if __name__ == "__main__":
    unittest.main()
