import json
import unittest

from support import ProgramTest

BOX = 'param width = 2 in 1..9 "Größe"\nparam lid = false\nblock(width, 3, if lid then 5 else 4)\n'


class Running(ProgramTest):
    def test_summary(self):
        self.assertRegex(self.tenon("-e", "block(1, 2, 3)").stdout, r"1 x 2 x 3 mm.*\nvolume +6 mm³\narea +22 mm²")
        self.assertEqual(self.tenon("-e", "let a = 2", "-e", "[a, a * 2]").stdout, "[2, 4]\n")

    def test_an_empty_result_can_be_reported_but_not_written(self):
        nothing = "block(1, 1, 1) - block(2, 2, 2)"
        self.assertEqual(self.report("-e", nothing)["volume"], 0)
        self.assertIn("empty", self.tenon("-e", nothing, "-o", "a.stl", status=1).stderr)
        self.assertEqual(self.files(), [])

    def test_formats_go_by_the_extension_in_any_case(self):
        self.tenon("-e", "block(1, 1, 1)", "-o", "A.STL", "-o", "a.Step", "-o", "a.dot")
        self.assertEqual((self.folder / "A.STL").stat().st_size, 84 + 12 * 50)
        self.assertTrue((self.folder / "a.Step").read_text().startswith("ISO-10303-21;"))
        self.assertTrue((self.folder / "a.dot").read_text().startswith("digraph"))
        self.assertIn("needs a solid", self.tenon("-e", "circle(1)", "-o", "b.stl", status=1).stderr)

    def test_segments(self):
        self.tenon("-e", "cylinder(1, 1)", "--segments", "8", "-o", "a.stl")
        self.assertEqual((self.folder / "a.stl").stat().st_size, 84 + (2 * 8 + 2 * 6) * 50)

    def test_redundancy(self):
        missed = "block(1, 1, 1) - block(1, 1, 1).translate(x = 5)"
        self.assertEqual(self.report("-e", missed)["primitives"], {"given": 2, "kept": 1})
        self.assertEqual(self.report("-e", missed, "--no-simplify")["primitives"]["kept"], 2)
        self.assertIn("<command line>:1:18", self.tenon("-e", missed, "--explain").stdout)

    def test_explain_looks_under_a_fillet(self):
        missed = "(block(9, 9, 2) - cylinder(1, 2).translate([12, 4, 0])).fillet(0.5)"
        said = self.tenon("-e", missed, "--explain").stdout
        self.assertIn("before the fillet at <command line>:1:57:\n<command line>:1:19: dropped 1 cylinder", said)

    def test_chords_in_a_drawing_get_a_warning(self):
        chords = "project(torus(5, 1).rotate(30, [1, 0, 0]))"
        for name in ["a.dxf", "a.svg"]:
            self.tenon("-e", chords, "--exact", "-o", name, status=1)
            self.assertFalse((self.folder / name).exists())
            self.assertIn("chords stand in", self.tenon("-e", chords, "-o", name).stderr)
            self.assertEqual("", self.tenon("-e", "ellipse(5, 3) - rect(9, 9)", "--exact", "-o", name).stderr)

    def test_exact_refuses_facets(self):
        self.tenon("-e", "rect(1, 1).extrude(1)", "--exact", "--check", "-o", "flat.step")
        faceted = "let s = ellipse(2, 1).extrude(1); s.move_face(s.faces().facing([0, 0, 1]), 0.1)"
        self.tenon("-e", faceted, "--exact", "-o", "faceted.step", status=1)
        self.assertEqual(self.files(), ["flat.step"])

    def test_wrong_usage(self):
        for arguments, words in [(["--jsn"], "did you mean '--json'"), (["-e", "1", "-o", "a.xyz"], "'.stl'"),
                                 (["a.csg", "-e", "1"], "not both"), (["a.csg", "-D", "w"], "name=value"),
                                 (["a.csg", "--segments", "2"], "from 3"), (["a.csg", "b.stl"], "after -o"),
                                 (["a.csg", "--tolerance", "nan"], "must be a number"), (["a.csg", "-o"], "--output")]:
            self.assertIn(words, self.tenon(*arguments, status=2).stderr)

    def test_long_chains_and_deep_nesting(self):
        for script, result in [("0" + " + 1" * 100000, 100000), ("1 + (" * 100000 + "0" + ")" * 100000, 100000),
                               ("-" * 100000 + "1", 1), ("1" + ".abs()" * 100000, 1),
                               ("if false then 0 else " * 100000 + "2", 2), ("(" * 150000 + "3" + ")" * 150000, 3)]:
            self.assertEqual(self.tenon("-", stdin=script).stdout, f"{result}\n")
        self.assertIn("limit of 150000", self.tenon("-", stdin="(" * 150001 + "3" + ")" * 150001, status=1).stderr)


class FilesAsPeopleSaveThem(ProgramTest):
    def test_encodings_and_line_breaks(self):
        for content in [BOX.encode("utf-8-sig"), BOX.encode("utf-16"), BOX.encode("utf-16-be"), BOX.encode("cp1252"),
                        BOX.encode("cp1252") + "// 幅、".encode("cp932"),
                        BOX.replace("\n", "\r\n"), BOX.replace("\n", "\r"), BOX.replace(" ", "\u00a0").strip()]:
            self.write("böx ü.csg", content)
            self.assertEqual(self.report("böx ü.csg")["volume"], 24)
            self.assertEqual(self.report("böx ü.csg", "--params")["parameters"][0]["description"], "Größe")

    def test_a_comment_from_an_older_editor_leaves_the_rest_as_it_is(self):
        self.write("a.csg", 'let größe = "é"\ngröße // '.encode() + "Maß".encode("cp1252"))
        self.assertIn("é", self.tenon("a.csg").stdout)
        self.write("a.csg", '"„groß“ für"'.encode("cp1252"))
        self.assertIn("„groß“ für", self.tenon("a.csg").stdout)

    def test_accents_that_are_written_apart(self):
        self.assertEqual(self.report("-e", 'text("o\u0308", 9)'), self.report("-e", 'text("ö", 9)'))
        self.write("t.csv", "ho\u0308he\n5\n")
        rows = self.report("-e", "param höhe = 1; block(1, 1, höhe)", "--table", "t.csv")["rows"]
        self.assertEqual(rows[0]["volume"], 5)

    def test_openscad_source_with_the_wrong_extension(self):
        for source in ["w = 10;\ncylinder(h = w, r = 2);", "function f(x) = x;\nsphere(f(2));",
                       "cylinder(h=1, d1=5, d2=3);",
                       "rotate([0, 0, 1])\n  sphere(1);", "translate([1, 2, 3]) cube(10);"]:
            self.write("a.csg", source)
            self.assertIn("extension .scad", self.tenon("a.csg", status=1).stderr)
        self.write("a.csg", "let a = abs(1);\nspere(a);")
        self.assertNotIn("OpenSCAD", self.tenon("a.csg", status=1).stderr)

    def test_what_is_no_script(self):
        self.write("a.csg", bytes(range(1, 256)) + b"\0\1")
        self.assertIn("not a text file", self.tenon("a.csg", status=1).stderr)
        self.assertIn("No such file", self.tenon("b.csg", status=1).stderr)
        self.assertIn("directory", self.tenon(".", status=1).stderr)


class GenericDesigns(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("box.csg", BOX)

    def test_listing(self):
        self.assertEqual(self.tenon("box.csg", "--params", "-D", "width=3").stdout,
                         "width  = 3 (default 2)  in 1..9  Größe\nlid    = false\n")

    def test_parameter_sets(self):
        sets = {"wide": {"width": "5", "lid": "true", "gone": "1"}, "code": {"width": "1 + 1"}}
        self.write("sets.json", json.dumps({"parameterSets": sets, "fileFormatVersion": "1"}))
        self.assertEqual(self.report("box.csg", "-p", "sets.json", "-P", "wide")["volume"], 75)
        self.assertEqual(self.report("box.csg", "-p", "sets.json", "-P", "wide", "-D", "width=1")["volume"], 15)
        self.assertIn("'gone'", self.tenon("box.csg", "-p", "sets.json", "-P", "wide").stderr)
        self.assertIn("the string", self.tenon("box.csg", "-p", "sets.json", "-P", "code", status=1).stderr)
        self.assertIn("'wide' and 'code'", self.tenon("box.csg", "-p", "sets.json", status=1).stderr)

    def volumes(self, table, status=0):
        self.write("t.csv", table)
        return {row["row"]: row.get("volume", row.get("error"))
                for row in self.report("box.csg", "--table", "t.csv", status=status)["rows"]}

    def test_tables_as_spreadsheets_save_them(self):
        for table in ["width,lid\n1.5,true\n,false\n", "width;lid\r\n1,5;TRUE\r\n;FALSE\r\n".encode("utf-8-sig"),
                      "WIDTH\tLid\n1,5\tyes\n2\tno".encode("utf-16"), '"Width (mm)", "lid"\n"1,5",1\n 2 ,0\n',
                      "Boxes, by width\n;;\nwidth;lid;\n1,500;true;\n\n;;\n2;false;\n"]:
            self.assertEqual(list(self.volumes(table).values()), [22.5, 24])

    def test_a_bad_row_is_named_and_the_rest_are_built(self):
        rows = self.volumes('width,lid\n1,false\n\n50,false\n"1,500",false\n1,5,false\nsqrt(4),false\n3\n', status=1)
        self.assertEqual((rows[2], rows[8]), (12, 36))
        for row, words in [(4, "in 1..9"), (5, "ambiguous"), (6, "3 cells"), (7, "the string")]:
            self.assertIn(words, rows[row])

    def test_guesses_are_announced(self):
        self.write("t.csv", "name,width\nGröße,1\nTotal,1\n".encode("cp1252"))
        done = self.tenon("box.csg", "--table", "t.csv", "-o", "{name}.stl")
        self.assertEqual(self.files("*.stl"), ["Größe.stl"])
        self.assertRegex(done.stderr, "row 3 looks like a total.*\n.*Windows-1252")

    def test_a_misspelt_column(self):
        self.write("t.csv", "widht,lid\n1,true\n")
        self.assertIn("did you mean 'width'", self.tenon("box.csg", "--table", "t.csv", status=1).stderr)

    def test_a_cell_stays_in_the_folder(self):
        self.write("t.csv", "name,width\n1/4,1\n../../up,2\n..,3\n/root,4\n1/4,5\nplain,\n")
        done = self.tenon("box.csg", "--table", "t.csv", "-o", "out/{name}/w{width}.stl", "-o", "out/x{name}.stl",
                          status=1)
        self.assertEqual(self.files("*.stl"), ["out/1_4/w1.stl", "out/_root/w4.stl", "out/plain/w2.stl",
                                               "out/x1_4.stl", "out/x_root.stl", "out/xplain.stl"])
        self.assertIn("row 6: row 2 writes", done.stderr)

    def test_dependencies(self):
        self.write("my $parts/a.csg", 'import "../box.csg" as box\nimport "std/shapes"\nbox()')
        self.tenon("my $parts/a.csg", "-o", "a b.stl", "--deps", "a.d")
        self.assertEqual((self.folder / "a.d").read_text().splitlines()[0],
                         r"a\ b.stl: my\ $$parts/a.csg my\ $$parts/../box.csg")


class OpenScadSource(ProgramTest):
    def test_it_goes_through_openscad_and_no_shell(self):
        self.write("-a $(touch b);.scad", "w = 1; module m() cube([w, 2, 3]); m();")
        self.assertEqual(self.report("-D", "w=4", "--", "-a $(touch b);.scad")["volume"], 24)
        self.assertNotIn("b", self.files())

    def echoed(self, source, values):
        self.write("a.scad", source + "cube(1);")
        self.write("sets.json", json.dumps({"parameterSets": {"one": values}}))
        return self.tenon("a.scad", "-p", "sets.json").stderr

    def test_text_stays_text(self):
        for text in ["2024-01-05", "007", "1e3", "true", "[1]", "1,2", 'a"; cube(9); b="', "c:\\new\\", ""]:
            source = 'label = str("a", "b"); echo(is_string(label), [for (letter = label) ord(letter)]);'
            self.assertIn(f"ECHO: true, {list(map(ord, text))}", self.echoed(source, {"label": text}))

    def test_other_values_are_literals_and_never_run(self):
        for text, seen in [("007", "7"), ("-.5e1", "-5"), ("TRUE", "true"), ('[1, ["a]"], ]', '[1, ["a]"]]'),
                           ("10-2", '"10-2"'), ("[1,2][0]", '"[1,2][0]"'), ("[1-2]", '"[1-2]"')]:
            self.assertIn(f"ECHO: {seen}\n", self.echoed("size = 1; echo(size);", {"size": text}))
        self.assertIn("ECHO: 5\n", self.echoed('size = "auto"; echo(size);', {"size": 5}))
        self.assertIn('ECHO: "007"\n', self.echoed("serial = undef; echo(serial);", {"serial": "007"}))

    def test_a_table_keeps_text_as_it_is(self):
        self.write("a.scad", 'label = ""; w = 1; cube([len(label), w, 1]);')
        self.write("a.csv", "label;w\n1.250;2,5\n007;2\n")
        self.assertEqual([row["volume"] for row in self.report("a.scad", "--table", "a.csv")["rows"]], [12.5, 6])

    def test_an_unquoted_numeral_for_text_gets_a_warning(self):
        self.write("a.scad", 'label = ""; cube(1);')
        self.assertIn("""-D 'label="007"'""", self.tenon("a.scad", "-D", "label=007").stderr)
        self.assertEqual(self.tenon("a.scad", "-D", 'label="007"').stderr, "")

    def test_its_errors_are_passed_on(self):
        self.write("a.scad", "cube(;")
        self.assertIn("syntax error", self.tenon("a.scad", status=1).stderr)

    def test_without_openscad_it_says_how_to_export(self):
        self.write("a.scad", "cube(1);")
        self.environment["PATH"] = str(self.folder)
        self.assertIn("Export as CSG", self.tenon("a.scad", status=1).stderr)


if __name__ == "__main__":
    unittest.main()
