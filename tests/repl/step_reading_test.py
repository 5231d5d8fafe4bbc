"""STEP files as other programs write them. Volumes are closed forms."""
import math
import random
import re
import subprocess
import unittest

import step_samples as samples
from step_samples import PI, Step, file_of
from step_support import StepTest
from support import TENON


class Reading(StepTest):
    def read(self, text, script='import_step("a.step")', warning=None):
        self.write("a.step", text)
        done = self.tenon("-e", script, "-o", "a.stl")
        if warning:
            self.assertIn(warning, done.stderr)
        else:
            self.assertEqual(done.stderr, "")
        report = self.report("-e", script)
        self.assertTrue(report["valid"] and report["exact"])
        return report

    def refused(self, text, *words):
        self.write("a.step", text)
        said = self.tenon("a.step", "-o", "a.stl", status=1).stderr
        for word in words:
            self.assertIn(word, said)
        self.assertNotIn("a.stl", self.files())

    def value(self, code):
        return self.tenon("-e", code).stdout.strip()

    def test_each_way_to_write_a_solid(self):
        for name, (make, volume, surfaces) in samples.SOLIDS.items():
            with self.subTest(name):
                report = self.read(file_of(make))
                self.assertAlmostEqual(report["volume"] / volume, 1, delta=1e-6)
                self.assertEqual(report["surfaces"], surfaces)

    def test_half_of_each_has_half_the_volume(self):
        script = 'let s = import_step("a.step"); s.cut([3, 4, 0], dot([0.6, 0.8, 0], bounds(s).center))'
        for name, (make, volume, _) in samples.SOLIDS.items():
            with self.subTest(name):
                self.assertAlmostEqual(self.read(file_of(make), script)["volume"] / volume, 0.5, delta=1e-6)

    def test_each_is_written_again_for_another_reader(self):
        for number, (make, _, _) in enumerate(samples.SOLIDS.values()):
            self.write(f"in{number}.step", file_of(make))
        self.read_back({f'import_step("in{number}.step")': volume
                        for number, (_, volume, _) in enumerate(samples.SOLIDS.values())})

    def test_a_b_spline_is_written_as_it_came(self):
        self.write("a.step", file_of(samples.dome))
        self.tenon("a.step", "-o", "b.step")
        self.assertRegex((self.folder / "b.step").read_text(), r"B_SPLINE_SURFACE\(2,2,[^;]*RATIONAL_B_SPLINE_SURFACE")

    def test_a_wall_that_closes_at_a_ridge(self):
        self.assertAlmostEqual(self.read(file_of(samples.teardrop))["volume"], 600, places=6)

    def test_a_side_that_is_in_doubt_gets_a_warning(self):
        text = re.sub(r"(?s)(SPHERICAL_SURFACE.*?ADVANCED_FACE[^;]*)\.T\.", r"\1.F.", file_of(samples.ball_with_flat))
        self.read(text, warning="may have the wrong side out")
        self.tenon("-e", "let s = cylinder(5, 4); s.fillet(1, edges(s))", "-o", "round.step")
        text = (self.folder / "round.step").read_text()
        torus = re.search(r"(#\d+) ?= ?TOROIDAL", text)[1]
        self.write("a.step", re.sub(rf"(ADVANCED_FACE[^;]*{torus}, ?)\.T\.", r"\1.F.", text))
        self.assertIn("may have the wrong side out", self.tenon("a.step").stderr)

    def test_units(self):
        for units, millimetres in [({"length": "inch"}, 25.4), ({"length": "SI_UNIT($,.METRE.)"}, 1000),
                                   ({"length": "SI_UNIT(.CENTI.,.METRE.)", "degrees": True}, 10)]:
            with self.subTest(units):
                self.write("a.step", file_of(samples.cone, **units))
                self.assertAlmostEqual(self.report("a.step")["volume"] / (9 * PI * millimetres**3), 1, delta=1e-9)
        unitless = re.sub(r"GLOBAL_UNIT_ASSIGNED_CONTEXT\(\(.*?\)\)", "", file_of(samples.cone))
        self.read(unitless, warning="no unit of length")

    def test_edges_that_lie_off_their_faces_take_booleans_and_fillets(self):
        text = file_of(samples.rough_barrel)
        for cut, share in {".cut([1, 0, 0], 0)": 0.5, " - cylinder(1, 6)": 1 - 6 * PI / samples.BARREL_VOLUME,
                           " + cylinder(1, 2).translate(0, 0, 6)": 1 + 2 * PI / samples.BARREL_VOLUME}.items():
            with self.subTest(cut):
                volume = self.read(text, 'import_step("a.step")' + cut)["volume"]
                self.assertAlmostEqual(volume / samples.BARREL_VOLUME, share, delta=1e-3)
        self.assertEqual(self.read(text, 'import_step("a.step").fillet(0.3)')["faces"], 5)
        # By Pappus's rule, for the two corners that a fillet of radius 0.5 takes off a cylinder.
        corner = 0.25 * (1 - PI / 4)
        taken = 2 * corner * 2 * PI * (2 - 0.5 * (10 - 3 * PI) / (12 - 3 * PI))
        report = self.read(file_of(samples.rough_cylinder), 'import_step("a.step").fillet(0.5)')
        self.assertAlmostEqual(report["volume"], 20 * PI - taken, places=6)

    def test_a_pocket_with_a_clearance(self):
        script = 'block(8, 8, 3).translate(-4, -4, 1) - offset(import_step("a.step"), 0.2)'
        report = self.read(file_of(samples.halved_cylinder), script)
        self.assertAlmostEqual(report["volume"], 3 * (64 - PI * 2.2**2), places=6)
        self.assertEqual(report["faces"], 7)

    def test_what_open_cascade_writes(self):
        shapes = {"psphere s 3": 36 * PI, "ptorus s 5 1": 10 * PI**2, "pcone s 3 0 4": 12 * PI,
                  "box a 4 4 4; pcylinder b 1 4; bcut s a b": 64 - PI}
        self.draw("\n".join(f"{shape}; testwritestep {n}.step s; nurbsconvert t s; testwritestep net{n}.step t"
                            for n, shape in enumerate(shapes)))
        for number, volume in enumerate(shapes.values()):
            for name in (f"{number}.step", f"net{number}.step"):
                with self.subTest(name):
                    report = self.report(name)
                    self.assertAlmostEqual(report["volume"] / volume, 1, delta=1e-6)
                    self.assertNotIn("freeform", report["surfaces"])

    def test_the_offset_of_a_free_form(self):
        # Steiner's formula: a convex outline that grows by d gains d times its length, and a disc of that radius.
        self.draw("ellipse e 0 0 0 3 2; extsurf u e 0 0 1; offset o u 0.5; mkface wall o 0 2*pi 0 4\n"
                  "offset c e 0.5 0 0 1; convert c c; mkedge c c; wire c c; mkplane low c\n"
                  "tcopy low high; ttranslate high 0 0 4; compound wall low high s; testwritestep a.step s")
        self.assertIn("OFFSET_SURFACE", (self.folder / "a.step").read_text())
        length = sum(math.hypot(3 * math.sin(n * PI / 50), 2 * math.cos(n * PI / 50)) for n in range(100)) * PI / 50
        self.assertAlmostEqual(self.report("a.step")["volume"] / (4 * (6 * PI + length / 2 + PI / 4)), 1, delta=1e-3)

    def test_assemblies_by_relations_and_mapped_items(self):
        self.write("a.step", samples.assembly())
        self.assertEqual(self.value('[for p in import_parts("a.step"): [p.name, bounds(p).center]]'),
                         '[["cube", [2.5, 0.5, 10.5]], ["cube", [4.5, 0.5, 10.5]], ["cube", [-0.5, 2.5, 20.5]], '
                         '["cube", [-0.5, 4.5, 20.5]]]')
        nested = '[for p in import_parts("a.step", nested = true)[0].parts: [p.name, len(p.parts)]]'
        self.assertEqual(self.value(nested), '[["frame", 2], ["frame", 2]]')

    def test_frames_are_matched_to_the_representations_that_hold_them(self):
        step = Step()
        own, place = step.frame(), step.frame((7, 0, 0))
        part, whole = step.product("part", step.cube(), own), step.product("whole", place)
        step.use(whole, part, place)
        for frames in ((own, place), (place, own)):
            text = re.sub(r"(ITEM_DEFINED_TRANSFORMATION\('','',).*", rf"\g<1>{frames[0]},{frames[1]});", step.text())
            self.assertEqual(self.read(text)["bounds"]["min"], [7, 0, 0])

    def test_a_lost_link_between_products_gets_a_warning(self):
        self.read(re.sub(r"#\d+=NEXT_ASSEMBLY.*\n", "", samples.assembly(), count=1), warning="damaged links")

    def test_faces_that_are_products_of_their_own_are_sewn(self):
        step = Step()
        for face in step.polygons(2):
            step.product("face", step.add("SHELL_BASED_SURFACE_MODEL", [step.add("OPEN_SHELL", [face])]))
        self.assertEqual(self.read(step.text())["volume"], 8)

    def test_names(self):
        names = {rb"it''s a \\": "it's a \\", rb"\X2\00FC20AC\X0\ \X\E9\S\d": "ü€ éä", rb"\X2\D83DDE00\X0\!": "😀!",
                 "größe".encode(): "größe", "größe".encode("cp1252"): "größe", b"in two\r\n lines": "in two lines"}
        for written, meant in names.items():
            with self.subTest(meant):
                self.write("a.step", file_of(samples.cone).encode().replace(b"sample", written))
                self.assertEqual(self.report("a.step")["parts"], [{"name": meant}])

    def test_the_layout_of_the_text_does_not_matter(self):
        text = file_of(samples.cone)
        flat = text.replace("\n", "")
        for changed in (text.replace("\n", "\r\n"), text.replace("\n", "\r"), "\ufeff" + text, text.lower(),
                        text.replace(",", " /* ' ; */ ,\t"), "\n".join(re.findall(".{1,72}", flat)), text + "more"):
            self.assertAlmostEqual(self.read(changed)["volume"], 9 * PI, places=8)

    def test_what_is_left_out_gets_a_warning(self):
        strays = {
            "curves, points and other items": lambda s: s.add("GEOMETRIC_CURVE_SET", [s.add("CIRCLE", s.frame(), 1)]),
            "a kind of solid that Tenon does not read": lambda s: s.add("CSG_SOLID", "$"),
            "its faces do not close": lambda s: s.solid(*s.polygons(1, (5, 0, 0))[1:]),
            "the faces that enclose nothing, 5 in all": lambda s: s.add(
                "SHELL_BASED_SURFACE_MODEL", [s.add("OPEN_SHELL", s.polygons(1, (5, 0, 0))[1:])]),
            "a kind of surface that Tenon does not read": lambda s: s.can(s.add("DUPIN_CYCLIDE_SURFACE"), 1, 1),
            "an edge lies off its face|a vertex lies off its face": lambda s: s.can(
                s.add("CYLINDRICAL_SURFACE", s.frame(), 2), 2, 5, rims=(s.ring(2, 1), s.ring(2, 5))),
        }
        for words, make in strays.items():
            with self.subTest(words):
                step = Step()
                self.write("a.step", step.text(step.cube(2), make(step)))
                self.assertRegex(self.tenon("a.step").stderr, f"warning: 'a.step': left out .*({words})")
                self.assertEqual(self.report("a.step")["volume"], 8)

    def test_another_file_is_named_and_not_read(self):
        self.write("other.step", file_of(samples.cone))
        step = Step()
        step.raw("DOCUMENT_FILE('other.step','',$,$,'',$)")
        self.assertEqual(self.read(step.text(step.cube(2)), warning="refers to the file 'other.step'")["volume"], 8)

    def test_damage_is_refused_with_its_line_and_entity(self):
        text = file_of(samples.cone)
        number = int(re.search(r"#(\d+)=CIRCLE", text)[1])
        place = f"line {number + 5}"
        self.refused(text[:text.index("=CIRCLE") + 12], place, f"cut off in #{number}")
        self.refused(text[:text.index("ENDSEC;\nEND")], "cut off after #")
        self.refused(text.replace("=CIRCLE('',", "=CIRCLE('';"), place, f"expected ',' or ')' in #{number}")
        self.refused(re.sub(r"CIRCLE\('',#\d+", "CIRCLE('',#999", text), place, "(CIRCLE) refers to #999")
        self.refused(re.sub(r"(CIRCLE.*),3.0", r"\1,'3'", text), place, "where a number is needed")
        self.refused(re.sub(r"(CIRCLE.*),3.0", r"\1,1.E99", text), place, "the limit is 1e+09 mm")
        self.refused(text.replace("#2=", "#1="), "line 7", "#1 is defined twice")
        self.refused(text.replace(".METRE.", ".METER."), "is no unit that Tenon knows")
        self.refused("solid cube\nendsolid", "not a STEP file")
        self.refused(Step().text(), "no solid")

    def test_cycles_and_limits(self):
        step = Step()
        one, other = step.product("one", step.cube()), step.product("other")
        step.use(one, other, step.frame())
        step.use(other, one, step.frame())
        self.refused(step.text(), "contains itself")
        self.refused(re.sub(r"#(\d+)=CIRCLE.*;", r"#\1=TRIMMED_CURVE('',#\1,(),(),.T.,.PARAMETER.);",
                            file_of(samples.cone)), "contains itself")
        self.refused(file_of(samples.cone).replace("DATA;", "DATA;#900=A" + "(" * 100000), "nested more than 100")
        step = Step()
        part = step.product("part", step.cube())
        for _ in range(40):
            part = step.product("pair", *[step.mapped(part, step.frame((x, 0, 0))) for x in (0, 2)])
        self.refused(step.text(), "more than 100000 placed parts")

    def test_changed_numbers_and_references_never_crash(self):
        chance = random.Random(1)
        texts = [samples.assembly(), *(file_of(make) for make, _, _ in samples.SOLIDS.values())]
        for _ in range(150):
            text = chance.choice(texts)
            spot = chance.choice(list(re.finditer(r"(?<=[(,])(#\d+|-?\d+\.\d*|\.[TF]\.)", text)))
            other = chance.choice(["0.", "-1.", "1.E-30", "7.5", "$", "()", ".F.", f"#{chance.randint(1, 60)}"])
            self.write("a.step", text[:spot.start()] + other + text[spot.end():])
            done = subprocess.run([TENON, "a.step", "--json", "-o", "a.stl"], cwd=self.folder, capture_output=True,
                                  timeout=60)
            self.assertIn(done.returncode, (0, 1), (self.folder / "a.step").read_text())

    def test_a_file_stands_where_a_script_does(self):
        self.write("in/a.STP", file_of(samples.cone))
        self.tenon("in/a.STP", "-o", "a.png", "-o", "a.stl", "-o", "a.csg")
        self.assertIn("cone(3, 3", (self.folder / "a.csg").read_text())
        self.assertAlmostEqual(self.report("a.stl")["volume"], 9 * PI, delta=0.2)
        self.assertIn("volume 28.27433", self.tenon(stdin=":load in/a.STP").stdout)
        self.assertIn("it is an input", self.tenon("in/a.STP", "-o", "in/a.STP", status=1).stderr)


if __name__ == "__main__":
    unittest.main()
