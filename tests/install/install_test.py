"""Makes the Debian package, unpacks it somewhere else, and uses all that it holds."""
import json
import math
import os
import re
import subprocess
import tempfile
import unittest
import urllib.request
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("BUILD", ROOT / "build")).resolve()


class Package(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = Path(scratch.name)
        cls.output("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", cls.folder)
        cls.package = next(cls.folder.glob("tenon_*.deb"))
        cls.output("dpkg-deb", "--extract", cls.package, ".")
        cls.prefix = cls.folder / "usr"
        cls.tenon = cls.prefix / "bin/tenon"
        cls.options = set(re.findall(r"^  (?:-\w,)?(--[\w-]+)", cls.output(cls.tenon, "--help"), re.MULTILINE))

    @classmethod
    def output(cls, *command):
        done = subprocess.run(command, cwd=cls.folder, text=True, capture_output=True, stdin=subprocess.DEVNULL)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout + done.stderr

    def test_dependencies_and_notices(self):
        depends = self.output("dpkg-deb", "--field", self.package, "Depends")
        for library in ["lib3mf", "libcpp-httplib", "libreadline", "libtbb", "libfmt"]:
            self.assertIn(library, depends)
        notice = (self.prefix / "share/doc/tenon/notices/fonts-liberation2").read_text()
        self.assertIn("SIL OPEN FONT LICENSE", notice.upper())
        version = self.output("dpkg-deb", "--field", self.package, "Version")
        self.assertTrue(self.output(self.tenon, "--version").startswith(f"tenon {version}"))

    def test_the_library_the_font_and_3mf(self):
        self.output(self.tenon, "-e", 'import "std/shapes"; text("a", 5).extrude(1)', "-o", "a.3mf")
        self.assertEqual(json.loads(self.output(self.tenon, "-e", 'import_mesh("a.3mf")', "--json"))["genus"], 1)

    def test_the_viewer(self):
        example = self.prefix / "share/doc/tenon/examples/bracket.csg"
        with subprocess.Popen([self.tenon, "view", example], stdout=subprocess.PIPE, text=True) as viewer:
            try:
                address = re.search(r"http://\S+", viewer.stdout.readline())[0]
                with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(address) as page:
                    self.assertIn(b"<canvas", page.read())
            finally:
                viewer.terminate()

    def test_the_man_page_and_the_manual_have_every_option(self):
        page = self.output("groff", "-man", "-ww", "-Tascii", "-P-cbou", self.prefix / "share/man/man1/tenon.1")
        self.assertNotIn("warning", page)
        self.assertIn("--json", self.options)
        for text in [page, (ROOT / "docs/command-line.md").read_text()]:
            self.assertEqual(self.options - set(re.findall(r"--[\w-]+", text)), set())

    def test_completion(self):
        def offered(word, previous):
            script = f'. usr/share/bash-completion/completions/tenon; _tenon tenon "{word}" {previous}'
            return set(self.output("bash", "-c", script + '; echo "${COMPREPLY[@]}"').split())
        self.assertEqual(offered("--", "tenon"), self.options)
        self.assertEqual(offered("b", "--view"), {"back", "bottom"})
        for view in offered("", "--view"):
            self.output(self.tenon, "-e", "1", "--view", view)
        listing = '_arguments() { print -l -- "$@" }; . usr/share/zsh/vendor-completions/_tenon'
        self.assertEqual(set(re.findall(r"\*(--[\w-]+)\[", self.output("zsh", "-fc", listing))), self.options)

    def test_vim_knows_every_keyword(self):
        keywords = re.findall(r"struct \w+ : Keyword<(.*)>", (ROOT / "lang/script/tokens.hpp").read_text())
        lines = [re.sub(r"\W", "", letters) + " x" for letters in keywords] + ["block(", "pi", "2.5mm", "# a", "plain"]
        (self.folder / "a.csg").write_text("\n".join(lines))
        self.output("vim", "-Nes", "-u", "NONE", "-i", "NONE", "--cmd", "set runtimepath^=usr/share/vim/vimfiles",
                    "--cmd", "syntax on", "a.csg", "-c",
                    "call writefile(map(range(1, line('$')), 'synIDattr(synID(v:val, 1, 1), \"name\")'), 'kinds')",
                    "-c", "quit")
        kinds = (self.folder / "kinds").read_text().splitlines()
        self.assertEqual(kinds[len(keywords):], ["tenonFunction", "tenonConstant", "tenonNumber", "tenonComment", ""])
        self.assertTrue(keywords and all(kinds[:len(keywords)]), kinds)

    def build(self, source, folder):
        self.output("cmake", "-S", source, "-B", folder, "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={self.prefix}")
        self.assertNotIn("readline", self.output("cmake", "--build", folder, "--verbose"))

    def test_the_program_in_the_manual(self):
        for name, text in re.findall(r"^```\w+ (\S+)\n(.*?)```", (ROOT / "docs/install.md").read_text(), re.M | re.S):
            (self.folder / name).write_text(text)
        self.build(".", "plate")
        self.assertAlmostEqual(float(self.output("plate/plate").split()[0]), 600 - 12 * math.pi, 8)

    def test_a_program_links_the_kernel(self):
        self.build(Path(__file__).parent / "consumer", "consumer")
        expected = [600 - 12 * math.pi, 5 * math.pi ** 2, 12 * math.pi + 4 / 3 * math.pi, 0, 12]
        for number, wanted in zip(self.output("consumer/consumer").split(), expected, strict=True):
            self.assertAlmostEqual(float(number), wanted, 8)
        self.assertEqual([path.name for path in self.prefix.rglob("*.hpp")], ["tenon.hpp"])


if __name__ == "__main__":
    unittest.main()
