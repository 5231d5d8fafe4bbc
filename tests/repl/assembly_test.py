"""Parts that nest and repeat, in STEP, in 3MF and in the parts list."""
import csv
import math
import re
import unittest
import zipfile

from step_support import StepTest

CART = """
let pin = part(cylinder(1, 4), "pin", "silver", material = "steel")
let wheel = part([part(cylinder(5, 2) - cylinder(1, 2), "tyre"), pin], "wheel", "black", material = "pla")
[part(block(30, 10, 2), "deck", density = 0.5), [for x in [5, 25]: wheel.rotate(90, [1, 0, 0]).translate(x, 0, -6)],
 pin.translate(15, 5, 2)]
"""
VOLUME = 600 + math.pi * (2 * 48 + 3 * 4)
PLACES = '[for p in import_parts("{}"): [p.name, [for x in bounds(p).center: round(10 * x) / 10]]]'
PLACED = ('[["deck", [15, 5, 1]], ["tyre", [5, -1, -6]], ["pin", [5, -2, -6]], ["tyre", [25, -1, -6]], '
          '["pin", [25, -2, -6]], ["pin", [15, 5, 4]]]')


class Assemblies(StepTest):
    def rows(self, script):
        self.tenon("-e", script, "-o", "parts.csv")
        with open(self.folder / "parts.csv", newline="", encoding="utf-8") as file:
            return list(csv.reader(file))[1:]

    def value(self, code):
        return self.tenon("-e", code).stdout.strip()

    def test_step_has_each_part_once_and_another_reader_places_them(self):
        answer, = self.read_back({CART: VOLUME})
        self.assertEqual(self.count("SOLID", answer), 3)
        text = (self.folder / "0.step").read_text()
        self.assertEqual(sorted(re.findall(r"PRODUCT\('(\w+)'", text)), ["0", "deck", "pin", "tyre", "wheel"])
        said = self.draw("testreadstep 0.step s; foreach x [explode s So] {puts [bounding $x -optimal]}")
        boxes = [[round(float(n)) for n in line.split()] for line in said.splitlines() if re.match(r"[-\d]", line)]
        self.assertIn([20, -2, -11, 30, 0, -1], boxes)
        self.assertIn([14, 4, 2, 16, 6, 6], boxes)
        self.assertEqual(self.value(PLACES.format("0.step")), PLACED)

    def test_3mf_has_each_part_once(self):
        self.tenon("-e", CART, "-o", "a.3mf")
        model = zipfile.ZipFile(self.folder / "a.3mf").read("3D/3dmodel.model").decode()
        self.assertEqual((model.count("<object "), model.count("<item ")), (3, 6))
        self.assertEqual(sorted(eval(self.value(PLACES.format("a.3mf")))), sorted(eval(PLACED)))

    def test_3mf_places_parts_with_all_their_digits(self):
        self.tenon("-e", 'let p = part(block(10.004, 5, 5), "p")',
                   "-e", "[for i in 0..2: p.translate(1000 + 10.004 * i, 0, 0)]", "-o", "a.3mf")
        self.assertIn(" 1020.008 0 0", zipfile.ZipFile(self.folder / "a.3mf").read("3D/3dmodel.model").decode())
        self.assertEqual(self.report("a.3mf")["faces"], 6)

    def test_3mf_keeps_the_size_of_a_part_that_was_built_far_away(self):
        self.tenon("-e", 'let p = part(hull(block(1.2345, 1, 1).translate(1e5, 0, 0)), "p").translate(-1e5, 0, 0)',
                   "-e", "[p, p.translate(0, 3, 0)]", "-o", "a.3mf")
        self.assertAlmostEqual(self.report("a.3mf")["volume"], 2.469, places=5)

    def test_a_record_with_a_list_called_parts_is_no_assembly(self):
        rows = self.rows('{name: "box", solid: block(1, 1, 1), parts: [{name: "a", solid: block(2, 2, 2)}]}')
        self.assertEqual([(row[0], row[6]) for row in rows], [("box", "1")])

    def test_a_pattern_warns_that_it_loses_the_material(self):
        script = 'part(cylinder(1, 5), "bolt", material = "steel").linear_pattern(6, [4, 0, 0])'
        self.assertIn("to repeat a part, write a list", self.tenon("-e", script).stderr)

    def test_colours_come_back(self):
        for name in ("a.step", "a.3mf"):
            self.tenon("-e", 'part([part(block(1, 1, 1), "a"), part(sphere(1), "b", "#11223380")], "c", "red")',
                       "-o", name)
            self.assertEqual(self.value(f'[for p in import_parts("{name}"): p.color]'), '["#ff0000", "#11223380"]')

    def test_mirrored_and_scaled_copies_are_other_products(self):
        script = ('let a = part(prism(1, 2, 3), "a"); let b = a.mirror([1, 0, 0]); let c = a.scale(2)\n'
                  '[a, b.translate(z = 5), b.rotate(30).translate(z = 10), c.translate(z = 20), c.translate(z = 30)]')
        self.assertEqual([(row[1], row[6]) for row in self.rows(script)], [("1", "3"), ("2", "3"), ("2", "24")])
        self.tenon("-e", script, "-o", "a.step")
        self.tenon("-e", f'let s = {{{script}}}; let t = import_step("a.step")',
                   "-e", "assert(volume(union(s) - t) + volume(t - s) < 1e-6 and volume(t) > 56)")

    def test_the_parts_list(self):
        deck, tyre, pin = self.rows(CART)
        self.assertEqual(deck, ["deck", "1", "", "30", "10", "2", "600", "0.3", "0.3"])
        self.assertEqual(tyre[:6], ["tyre", "2", "pla", "10", "10", "2"])
        self.assertEqual(pin[:3], ["pin", "3", "steel"])
        self.assertAlmostEqual(float(tyre[7]), 48 * math.pi * 1.24e-3, places=5)
        self.assertAlmostEqual(float(pin[8]), 3 * 4 * math.pi * 7.85e-3, places=5)

    def test_names_stay_text_in_the_parts_list(self):
        names = {"=1+1": "'=1+1", " @SUM(A1)": " '@SUM(A1)", "-2": "'-2", 'a,\\"b\\"': 'a,"b"', "x;+1": "x;'+1",
                 "M3-8": "M3-8"}
        rows = self.rows("[" + ", ".join(f'part(block(1, 1, 1), "{name}")' for name in names) + "]")
        self.assertEqual([row[0] for row in rows], list(names.values()))

    def test_interference(self):
        self.assertEqual(self.tenon("-e", CART, "--interference").stdout, "no parts interfere\n")
        script = ('[part(block(4, 4, 4), "a"), part(block(4, 4, 4).translate(4, 0, 0), "b"), '
                  'part(cylinder(1, 3).translate(2, 2, 3), "c")]')
        self.assertEqual(self.tenon("-e", script, "--interference").stdout,
                         '"a" (part 1) and "c" (part 3) share 3.142 mm³ around [2, 2, 3.5]\n')
        pair, = self.report("-e", script, "--interference")["interference"]
        self.assertEqual((pair["parts"], pair["volume"]), (["a", "c"], round(math.pi, 9)))

    def test_openscad_colours_become_parts_on_request(self):
        cube = "cube(size = [{}, 2, 2], center = false);"
        moved = "multmatrix([[1, 0, 0, {}], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]])"
        self.write("a.csg", f"""difference() {{ group() {{
            color([1, 0, 0, 1]) {{ {cube.format(2)} }}
            {moved.format(2)} {{ color([0, 0, 1, 0.5]) {{ color([0, 1, 0, 1]) {{ {cube.format(3)} }} }} }}
            {moved.format(9)} {{ {cube.format(4)} }} }} {cube.format(1)} }}""")
        self.assertNotIn("parts", self.report("a.csg"))
        self.tenon("a.csg", "--colors", "-o", "a.3mf")
        self.assertEqual(self.value('[for p in import_parts("a.3mf"): [p.name, volume(p)]]'),
                         '[["#ff0000", 4], ["#0000ff80", 12], ["part 3", 16]]')


if __name__ == "__main__":
    unittest.main()
