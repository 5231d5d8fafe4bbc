"""Drawings, as poppler, ezdxf and an XML parser read them."""
import itertools
import json
import subprocess
import unittest
from pathlib import Path
from xml.etree import ElementTree

from support import ProgramTest

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
PLATE = "block(80, 50, 10) - [for x in [10, 70], y in [12, 38]: cylinder(d = 5, h = 10).translate(x, y, 0)]"
CUBE = "block(40, 40, 40).translate(-20, -20, -40)"

# Debian's ezdxf is installed for Debian's own Python.
READ_DXF = """
import ezdxf, json, sys
file = ezdxf.readfile(sys.argv[1])
audit = file.audit()
def plain(value):
    return list(value)[:2] if hasattr(value, "x") else value
print(json.dumps({"faults": [fault.message for fault in [*audit.errors, *audit.fixes]],
                  "layers": {layer.dxf.name: layer.dxf.linetype for layer in file.layers},
                  "entities": [{"kind": entity.dxftype(),
                                **{key: plain(value) for key, value in entity.dxfattribs().items()}}
                               for entity in file.modelspace()]}))
"""


class DrawingTest(ProgramTest):
    def reader(self, *command):
        done = subprocess.run(command, cwd=self.folder, text=True, capture_output=True, timeout=60, check=True)
        self.assertEqual(done.stderr, "")
        return done.stdout

    def pdf_text(self, script, *arguments):
        self.tenon("-e", script, "-o", "a.pdf", *arguments)
        return self.reader("pdftotext", "a.pdf", "-")

    def labels(self, script):
        self.tenon("-e", script, "-o", "a.svg")
        return [text.text for text in ElementTree.parse(self.folder / "a.svg").findall(".//{*}text")]

    def dxf(self, script, *arguments):
        self.tenon("-e", script, "-o", "a.dxf", *arguments)
        file = json.loads(self.reader("/usr/bin/python3", "-c", READ_DXF, "a.dxf"))
        self.assertEqual(file["faults"], [])
        return file

    def entities(self, file, layer, kind):
        return [entity for entity in file["entities"] if entity["layer"] == layer and entity["kind"] == kind]


class Sheets(DrawingTest):
    def test_a_part_needs_no_set_up(self):
        text = self.pdf_text(f'part({PLATE}, "cover", material = "steel")')
        # 39,215 mm³ of steel.
        for words in ["4× ⌀5 THRU", "80", "50", "cover", "steel", "308 g", "2:1", "THIRD ANGLE"]:
            self.assertIn(words, text.splitlines())
        self.assertRegex(self.reader("pdfinfo", "a.pdf"), r"Pages: +1\n(.*\n)*Page size:.*\(A3\)")

    def test_circles_are_circles_and_hidden_lines_are_dashed(self):
        file = self.dxf(f'drawing({PLATE}, ["front", "top"], scale = 2)')
        self.assertEqual([circle["radius"] for circle in self.entities(file, "VISIBLE", "CIRCLE")], [5] * 4)
        self.assertEqual(len(self.entities(file, "VISIBLE", "LINE")), 8)
        self.assertEqual([round(abs(line["end"][1] - line["start"][1]), 6)
                          for line in self.entities(file, "HIDDEN", "LINE")], [20] * 4)
        self.assertEqual((file["layers"]["VISIBLE"], file["layers"]["HIDDEN"]), ("Continuous", "HIDDEN"))
        self.assertTrue(self.entities(file, "CENTRE", "LINE"))

    def test_the_projection_decides_where_the_views_lie(self):
        # Blind holes in the front, the top, the right and the left, each of its own size.
        script = f"""let s = {CUBE}
            drawing(s - [for hole in [[[0, -1, 0], 2], [[0, 0, 1], 3], [[1, 0, 0], 4], [[-1, 0, 0], 5]]:
              extrude(circle(hole[1]).on(s.faces().facing(hole[0])), -5)], scale = 1)"""
        for angle, top, side in [("third", 1, 4), ("first", -1, 5)]:
            circles = self.entities(self.dxf(script, "--projection", angle), "VISIBLE", "CIRCLE")
            at = {round(circle["radius"]): circle["center"] for circle in circles}
            self.assertEqual(set(at), {2, 3, side})
            self.assertAlmostEqual(at[3][0], at[2][0])
            self.assertGreater(top * (at[3][1] - at[2][1]), 40)
            self.assertAlmostEqual(at[side][1], at[2][1])
            self.assertGreater(at[side][0] - at[2][0], 40)

    def test_the_scale_is_a_standard_one(self):
        for size, scale in [(2, "50:1"), (30, "2:1"), (900, "1:10")]:
            self.assertIn(scale, self.labels(f"block({size}, {size}, {size / 2})"))

    def test_a_section_is_hatched_where_it_cuts(self):
        file = self.dxf('drawing(cylinder(30, 40) - cylinder(10, 40), ["top", plane("xz")], scale = 1)')
        hatched = sum(abs(complex(*line["end"]) - complex(*line["start"]))
                      for line in self.entities(file, "HATCHING", "LINE"))
        self.assertAlmostEqual(hatched * 2.5, 2 * 20 * 40, delta=16)  # The lines are 2.5 mm apart.
        self.assertIn("SECTION A-A", [text["text"] for text in self.entities(file, "TEXT", "TEXT")])

    def test_an_assembly_has_its_parts_list_and_a_sheet_for_each_part(self):
        text = self.pdf_text("""let pin = part(cylinder(2, 10), "pin", material = "brass")
            [part(block(40, 20, 5), "base", material = "steel"), [for x in [9, 20, 31]: pin.translate(x, 10, 5)]]""")
        self.assertEqual(text.count("\f"), 3)
        self.assertRegex(self.reader("pdftotext", "-layout", "-l", "1", "a.pdf", "-"), r"2 +3 +pin +brass +1.07 g")
        self.assertIn("34.6 g", text)

    def test_a_long_parts_list_goes_on(self):
        labels = self.labels('[for i in 1..60: part(block(5, 5, i).translate(x = 6 * i), str("bar ", i))]')
        self.assertTrue(all(f"bar {number}" in labels for number in range(1, 61)))

    def test_a_table_gives_a_drawing_for_each_row(self):
        self.write("a.csg", """param bore = 5
            let s = block(30, 30, 5, center = true) - cylinder(d = bore, h = 5, center = true)
            drawing(s, dimensions = [radial_dimension(s.faces().concave(), "H7")])""")
        self.write("a.csv", "bore\n6\n12.5\n")
        self.tenon("a.csg", "--table", "a.csv", "-o", "a-{bore}.pdf")
        for bore in ["6", "12.5"]:
            self.assertIn(f"⌀{bore} H7 THRU", self.reader("pdftotext", f"a-{bore}.pdf", "-"))

    def test_a_profile_gets_a_sheet_only_where_it_asks(self):
        self.assertEqual(self.labels("rect(30, 20)"), [])
        self.assertIn("30 ±0.1", self.labels(
            'drawing(rect(30, 20), dimensions = '
            '[linear_dimension([0, 0, 0], [30, 0, 0], tolerance = 0.1, view = "top")])'))
        self.assertIn("⌀4 THRU", self.pdf_text("circle(9) - circle(2)"))

    def test_the_same_bytes_on_any_number_of_threads(self):
        for threads in "12":
            self.tenon(EXAMPLES / "cast_bracket.csg", "--threads", threads, "-o", "a.pdf")
            (self.folder / "a.pdf").rename(self.folder / threads)
        self.assertEqual((self.folder / "1").read_bytes(), (self.folder / "2").read_bytes())

    def test_what_does_not_fit_is_an_error_and_leaves_no_file(self):
        for settings, words in [('scale = 50, paper = "A4"', "do not fit A4 at 50:1"),
                                ('[plane("xy").offset(99)]', "does not cut")]:
            self.assertIn(words, self.tenon("-e", f"drawing({CUBE}, {settings})", "-o", "a.pdf", status=1).stderr)
            self.assertEqual(self.files(), [])


class CallOuts(DrawingTest):
    def test_holes(self):
        def bore(diameter, top, bottom):
            return f" - cylinder(d = {diameter}, h = {bottom - top}).translate(z = {-bottom})"

        across = " - x-cylinder(6, 40).translate(-20, 0, -15)"
        for cut, lines in [
            (bore(6, 0, 12), ["⌀6 DEEP 12"]),
            (bore(6, 28, 40), ["⌀6 DEEP 12 FAR SIDE"]),
            (bore(6, 0, 12) + " - cone(0, 3, top = 3).translate(z = -15)", ["⌀6 DEEP 12", "POINT 90°"]),
            (bore(8, 0, 10) + " - sphere(4).translate(z = -10)", ["⌀8 DEEP 10", "PLUS BALL END"]),
            (bore(6, 0, 40) + bore(11, 0, 7), ["⌀6 THRU", "CBORE ⌀11 DEEP 7"]),
            (bore(6, 0, 40) + " - cone(3, 3, top = 6).translate(z = -3)", ["⌀6 THRU", "CSK ⌀12 × 90°"]),
            (bore(6, 0, 40) + bore(20, 0, 15) + bore(22, 2, 4), ["CBORE ⌀20 DEEP 15", "⌀22"]),
            (bore(6, 0, 15) + across, ["⌀6 THRU ONE WALL", "⌀12 THRU"]),
            (bore(8, 0, 30) + across, ["⌀8 DEEP 30"]),
            (bore(30, 0, 7) + " - (cylinder(14.9, 40) & block(20, 14, 40).translate(5, -7, 0)).translate(z = -40)",
             ["⌀30 DEEP 7"]),
            (bore(9, 0, 40) + " - cylinder(1.5, 40).translate(12, 0, -40).polar_pattern(6)",
             ["6× ⌀3 THRU", "EQUALLY SPACED ON ⌀24"]),
        ]:
            with self.subTest(cut=cut):
                labels = self.labels(CUBE + cut)
                self.assertEqual([line for line in lines if line not in labels], [], labels)

    def test_a_groove_in_a_face_is_no_hole(self):
        labels = self.labels("cylinder(20, 10) - (cylinder(12, 5) - cylinder(8, 5)).translate(z = 5)")
        self.assertEqual(sorted(label for label in labels if "⌀" in label), ["⌀16", "⌀24", "⌀40"])

    def test_the_root_of_a_thread_is_no_counterbore(self):
        labels = self.labels('import "std/fasteners"; drawing(nut(6, threaded = true), ["top"])')
        self.assertEqual([label for label in labels if "THRU" in label or "BORE" in label], ["⌀4.92 THRU"])

    def test_a_cone_has_a_diameter_at_each_end(self):
        self.assertTrue({"⌀40", "⌀24"} <= set(self.labels("cone(20, 15, top = 12)")))

    def test_a_fit_joins_the_call_out_of_its_counterbore(self):
        design = json.dumps(str(EXAMPLES / "pillow_block.csg"))
        self.assertIn("CBORE ⌀22 H7 DEEP 7", self.labels(f"import {design} as a; a()"))

    def test_positions_are_from_a_flat_side(self):
        labels = self.labels("hull(block(10, 20, 5), cylinder(10, 5).translate(-23, 10, 0))"
                             " - cylinder(2, 5).translate(-7, 6, 0)")
        self.assertTrue({"0", "17", "6", "33", "43", "R10"} <= set(labels), labels)

    def test_a_fit_goes_on_its_own_journal(self):
        file = self.dxf("""let s = cylinder(5, 60) + cylinder(8, 30).translate(z = 10)
            drawing(s, ["front", "top"], [radial_dimension(s.faces().nearest([5, 0, 5]), "h6")], scale = 1)""")
        lowest = min(line["start"][1] for line in self.entities(file, "VISIBLE", "LINE"))
        texts = {text["text"]: text["insert"] for text in self.entities(file, "DIMENSIONS", "TEXT")}
        self.assertLess(texts["%%c10 h6"][1], lowest)
        self.assertIn("%%c10", texts)

    def test_tolerances_replace_the_plain_figures(self):
        labels = self.labels("""let s = prism(40, 40, 12); let f = s.faces()
            drawing(s, dimensions = [
              linear_dimension(f.facing([0, 0, 1]), f.facing([0, 0, -1]), tolerance = [-0.1, 0.05]),
              angular_dimension(f.facing([1, 1, 0]), f.facing([0, -1, 0]), 0.5)])""")
        self.assertTrue({"12 +0.05/-0.1", "45° ±0.5°"} <= set(labels), labels)
        self.assertFalse({"12", "45°"} & set(labels))


class Text(DrawingTest):
    def test_no_words_overlap(self):
        crowded = """block(60, 40, 8) - [for i in 1..20:
            cylinder(d = 0.8 + i / 20, h = 8).translate(2.7 * i, 5 + 1.4 * i, 0)]"""
        self.write("crowded.csg", crowded)
        quick = [path for path in sorted(EXAMPLES.glob("*.csg")) if path.stem != "nut_and_bolt"]
        for script in ["crowded.csg", *quick]:
            self.tenon(script, "-o", "a.pdf")
            for page in ElementTree.fromstring(self.reader("pdftotext", "-bbox", "a.pdf", "-")).findall(".//{*}page"):
                words = [(word.text, *(float(word.get(side)) for side in ["xMin", "yMin", "xMax", "yMax"]))
                         for word in page]
                self.assertGreater(len(words), 20)
                for one, other in itertools.combinations(words, 2):
                    shared = min(min(one[3 + axis], other[3 + axis]) - max(one[1 + axis], other[1 + axis])
                                 for axis in [0, 1])
                    self.assertLess(shared, 1, f"{script}: {one} and {other}")

    def test_a_users_text_stays_text(self):
        name = r'</text><a b="&amp;">) Tj \U+0041 %%c ^J größe'
        script = f"drawing(part(block(9, 9, 9), {json.dumps(name, ensure_ascii=False)}), notes = [\"one\\n0\\nEOF\"])"
        self.assertIn(name, self.pdf_text(script))
        self.assertTrue({name, "one 0 EOF"} <= set(self.labels(script)))
        texts = [text["text"] for text in self.entities(self.dxf(script), "TEXT", "TEXT")]
        self.assertIn(r'</text><a b="&amp;">) Tj \U+005CU+0041 %%%%c ^ J größe', texts)
        self.assertIn("one 0 EOF", texts)

    def test_a_letter_that_the_font_lacks(self):
        said = self.tenon("-e", 'part(block(9, 9, 9), "板")', "-o", "a.pdf").stderr
        self.assertIn("font has no '板'", said)
        self.assertIn("板", self.reader("pdftotext", "a.pdf", "-"))


if __name__ == "__main__":
    unittest.main()
