"""The REPL's commands and its history tree, on piped input."""
import unittest

from support import ProgramTest


class Session(ProgramTest):
    def session(self, *lines, status=0, arguments=()):
        return self.tenon(*arguments, stdin="\n".join(lines), status=status)

    def test_piped_input_reads_like_a_script(self):
        script = "def f(a,\n  b) = a\n// a comment\nblock(2, 2, 2)\n\n  # more\n  - block(1, 1, 1)\n.translate(x = 1)"
        self.assertEqual(self.session(script).stdout, "solid: 2 x 2 x 2 mm, volume 7 mm³, 9 faces\n")
        self.assertEqual(self.report(stdin=script)["volume"], 7)

    def test_a_piped_export_from_openscad(self):
        self.assertIn("volume 6 ", self.session("group() {", "cube(size = [1, 2, 3], center = false);", "}").stdout)

    def test_an_error_changes_nothing_and_does_not_end_it(self):
        done = self.session("let a = 1", "let a = 2; oops", "1 +* 2", ":nonsense", "a", "_ + 1", status=1)
        self.assertEqual(done.stdout, "1\n2\n")
        self.assertIn("<input>:2:12: error: unknown name 'oops'", done.stderr)

    def test_setting_a_parameter_updates_what_depends_on_it(self):
        done = self.session("param w in 1..5", "let h = 2 * w", 'print("once")', "block(w, 1, h)", ":set w 2", "h",
                            ":set w = 9", ":set w 3", ":unset w", ":undo", "h", status=1)
        self.assertRegex(done.stdout, r"(?s)^waiting for .*'w'.*volume 8 .*\n4\n.*volume 18 .*waiting.*\n6\n$")
        self.assertEqual(done.stderr.count("once"), 1)
        self.assertIn("must be in 1..5", done.stderr)

    def test_a_change_after_an_undo_starts_a_branch(self):
        done = self.session("let a = 1", "let b = 2", "let c = 3", ":undo", ":undo", "let b = 20", ":history",
                            ":goto 1,1", ":redo", "b", ":goto (3,1)", "b + c")
        self.assertIn("  (0,1) start\n  (1,1) let a = 1\n  ├─ (2,1) let b = 2\n  │  (3,1) let c = 3\n"
                      "* └─ (2,2) let b = 20\n", done.stdout)
        self.assertTrue(done.stdout.endswith("at (2,2) let b = 20\n20\nat (3,1) let c = 3\n5\n"))

    def test_going_back_does_not_evaluate_again(self):
        done = self.session("let n = 1", 'let a = { print("evaluated"); n }', ":goto 0,1", ":goto 2,1", "a")
        self.assertEqual(done.stderr, "evaluated\n")

    def test_a_saved_script_gives_the_same_solid(self):
        self.write("lib/sizes.csg", "let depth = 3")
        self.write("lib/part.csg", '// Kept.\nimport "./sizes.csg"\nparam w = 1 in 1..9\nparam h\nblock(w, depth, h)')
        (self.folder / "out").mkdir()
        self.session(":load lib/part.csg", ":set h 2 // two", "sphere(1)", ":undo", "_ - block(1, 1, 1)", "7",
                     "let seven = _", ":set w 5", ":save out/saved.csg", ":export direct.stl")
        done = self.tenon("out/saved.csg", "-o", "saved.stl")
        self.assertEqual(done.stderr, "")
        self.assertEqual(self.report("out/saved.csg")["volume"], 29)
        self.assertEqual((self.folder / "saved.stl").read_bytes()[80:], (self.folder / "direct.stl").read_bytes()[80:])
        self.assertIn("// Kept.", (self.folder / "out/saved.csg").read_text())
        self.assertIn("is an input", self.session(":load lib/part.csg", ":save lib/part.csg", status=1).stderr)

    def test_the_tree_is_saved_and_reopened(self):
        first = self.session("param w = 1", "let a = w", ":undo", "let a = 2 * w", ":set w 4", ":save-history t.json",
                             ":history")
        second = self.session(":open t.json", ":history", "a", ":goto 2,1", "a")
        self.assertIn(first.stdout[first.stdout.index("  (0,1)"):] + "8\nat (2,1) let a = w\n1\n", second.stdout)

    def test_a_session_file(self):
        self.session("let a = 5", arguments=["--session", "s.json"])
        self.assertTrue(self.session("a", arguments=["--session", "s.json"]).stdout.endswith("\n5\n"))
        self.write("other.json", '{"precious": 1}')
        self.session("1", arguments=["--session", "other.json"], status=1)
        self.assertEqual((self.folder / "other.json").read_text(), '{"precious": 1}')

    def test_inspecting(self):
        said = self.session("block(2, 2, 2) - block(1, 1, 1).translate(x = 5)", ":info", ":tree", ":explain", ":check",
                            ":info block(1, 2, 3)", ":show top").stdout
        for words in ["2 given, 1 kept", "└─ block(1, 1, 1), at [5, 0, 0]", "<input>:1:18", "valid: ", "22 mm²"]:
            self.assertIn(words, said)
        self.assertGreater(len(said.split("checks")[-1].splitlines()), 10)
        self.assertNotIn("\x1b", said)

    def test_help(self):
        said = self.session(":help cone", ":help washer", "def mine(a, b = 2) = a", ":help mine", ":help :goto").stdout
        for words in ["cone(r, h, top = 0", 'import "std/fasteners"', "mine(a, b = 2)", ":goto DEPTH,ORDER"]:
            self.assertIn(words, said)


if __name__ == "__main__":
    unittest.main()
