"""Both sides of the limits on files and geometry. Those of the language are in scripts/language/limits.csg.

Where work at a limit would be costly, the input has another flaw that only shows once the limit is passed.
"""
import json
import os
import resource
import struct
import unittest
import zipfile
import zlib

from support import ProgramTest

MIB = 1 << 20


class Limits(ProgramTest):
    def capped(self, *arguments, status=0, memory=1000):
        return self.tenon(*arguments, f"--max-memory={memory}", "--threads=2", status=status,
                          before=lambda: resource.setrlimit(resource.RLIMIT_CPU, (20, 20)))

    def refusal(self, *arguments, **more):
        return self.capped(*arguments, status=1, **more).stderr

    def imported(self, name, status=0):
        function = "import_profile" if name.endswith(".dxf") else "import_mesh"
        return self.capped("-e", f'let shape = {function}("{name}"); 1', status=status).stderr

    def test_size_of_a_script(self):
        self.write("a.csg", "print(7)")
        os.truncate(self.folder / "a.csg", 256 * MIB)
        self.assertEqual(self.capped("a.csg").stderr, "7\n")
        os.truncate(self.folder / "a.csg", 256 * MIB + 1)
        self.assertIn("limit of 256 MiB", self.refusal("a.csg", memory=64))

    def test_size_of_an_import(self):
        self.tenon("-e", "block(1, 1, 1)", "-o", "a.stl")
        os.truncate(self.folder / "a.stl", 1024 * MIB)
        self.imported("a.stl")
        os.truncate(self.folder / "a.stl", 1024 * MIB + 1)
        self.assertIn(f"more than {1024 * MIB} bytes", self.imported("a.stl", status=1))

    def test_faces(self):
        for count, words in [(20_000_000, "not a number"), (20_000_001, "more than 20000000 faces")]:
            self.write("a.stl", bytes(80) + struct.pack("<I", count) + b"\xff" * 50)
            os.truncate(self.folder / "a.stl", 84 + 50 * count)
            self.assertIn(words, self.imported("a.stl", status=1))

    def test_unpacked_size(self):
        name = "3D/3dmodel.model"
        packer = zlib.compressobj(wbits=-15)
        block = packer.compress(bytes(MIB)) + packer.flush(zlib.Z_FULL_FLUSH)
        for mebibytes, words in [(1024, "damaged"), (1025, "bytes when unpacked")]:  # The checksum is wrong.
            with zipfile.ZipFile(self.folder / "a.3mf", "w") as archive:
                archive.writestr(name, block * mebibytes + b"\x03\0")
                archive.getinfo(name).compress_type = zipfile.ZIP_DEFLATED
                archive.getinfo(name).file_size = mebibytes * MIB
            self.assertIn(words, self.refusal("-e", 'import_mesh("a.3mf")', memory=1500))

    def write_components(self, counts):
        """Each level holds so many copies of the one below, and the lowest is a support, which is not read."""
        self.tenon("-e", "block(1, 1, 1)", "-o", "block.3mf")
        levels = "".join(f'<object id="{below + 1}"><components>' + f'<component objectid="{below}"/>' * count
                         + "</components></object>" for below, count in enumerate(counts, 1))
        ending = f'{levels}</resources><build><item objectid="{len(counts) + 1}"/></build></model>'
        with zipfile.ZipFile(self.folder / "block.3mf") as old, zipfile.ZipFile(self.folder / "a.3mf", "w") as new:
            for name in old.namelist():
                start, found, _ = old.read(name).decode().partition("</resources>")
                new.writestr(name, start.replace('type="model"', 'type="support"') + (ending if found else ""))

    def test_components(self):
        for counts, words in [([1] * 100, "no faces"), ([1] * 101, "more than 100 levels"),
                              ([1000, 999], "no faces"), ([999, 1000], "more than 1000000 placed")]:
            self.write_components(counts)
            self.assertIn(words, self.imported("a.3mf", status=1))

    def test_elements_of_a_drawing(self):
        for copies, words in [(4_999_999, "no closed shape"), (5_000_000, "more than 5000000 elements")]:
            groups = f"0 BLOCK 2 A 0 ENDBLK 0 SECTION 2 ENTITIES 0 INSERT 2 A 70 {copies} 0 ENDSEC 0 EOF"
            self.write("a.dxf", groups.replace(" ", "\n"))
            self.assertIn(words, self.imported("a.dxf", status=1))

    def test_samples_of_a_height_map(self):
        self.write("a.csg", 'surface(file = "a.png", convexity = 1);')
        for rows, words in [(2000, "not a valid PNG"), (2001, "more than 4200000 samples")]:
            header = b"IHDR" + struct.pack(">IIB4x", 2100, rows, 8)
            self.write("a.png", b"\x89PNG\r\n\x1a\n\0\0\0\x0d" + header + struct.pack(">I", zlib.crc32(header))
                       + b"\0\0\0\1IDAT")
            self.assertIn(words, self.refusal("a.csg"))

    def test_coordinates_of_an_import(self):
        corner = "v 0 0 0\nv {0} 0 0\nv 0 {0} 0\nv 0 0 {0}\nf 1 3 2\nf 1 2 4\nf 2 3 4\nf 3 1 4\n"
        self.write("a.obj", corner.format(1e9))
        self.imported("a.obj")
        self.write("a.obj", corner.format(1e9 + 1))
        self.assertIn("the limit is 1e+09 mm", self.imported("a.obj", status=1))

    def test_facets(self):
        for segments, words in [("6322", "out of memory"), ("6324", "the limit is 20000000; a smaller --segments")]:
            self.assertIn(words, self.refusal("-e", "sphere(1)", "--segments", segments, "-o", "a.stl", memory=100))

    def test_unfolding(self):
        for rows, words in [(100_000, "out of memory"), (100_001, "limit of 5 million")]:
            script = f"block(1, 1, 1).linear_pattern(50, [2, 0, 0]).linear_pattern({rows}, [0, 2, 0])"
            self.assertIn(words, self.refusal("-e", script, "-o", "a.stl", memory=600))

    def test_names(self):
        for opening, each, closing in [("print(len([{", "a{}: 1, ", "}]))"),
                                       ("def f(", "a{} = 1, ", ") = 1\nprint(f())"),
                                       ("", "param a{} = 1\n", "print(1)")]:
            self.write("a.csg", opening + "".join(map(each.format, range(10_000))) + closing)
            self.assertEqual(self.capped("a.csg").stderr, "1\n")
            self.write("a.csg", opening + "".join(map(each.format, range(10_001))) + closing)
            self.assertIn("over the limit of 10000", self.refusal("a.csg"))

    def test_keys_of_json(self):
        for count, words in [(10_000, "no parameter sets"), (10_001, "limit of 10000 keys")]:
            self.write("a.json", json.dumps([dict.fromkeys(range(count), 1)]))
            self.assertIn(words, self.refusal("-e", "1", "-p", "a.json"))

    def test_control_points(self):
        self.capped("-e", "bezier(" + "[1, 2], " * 32 + ")")
        self.assertIn("to 32 points", self.refusal("-e", "bezier(" + "[1, 2], " * 33 + ")"))

    def test_numbers_in_an_export(self):
        for within, over, words in [("cube(size = 1e15);", "cube(size = 2e15);", "limit of 1e+15"),
                                    ("circle($fn = 1e6, r = 0);", "circle($fn = 1000001, r = 1);", "at most 1000000")]:
            self.capped("-e", within, "--json")
            self.assertIn(words, self.refusal("-e", over))

    def test_nesting_of_json(self):
        for depth, words in [(1000, "no parameter sets"), (1001, "limit of 1000 deep")]:
            self.write("a.json", "[" * depth + "]" * depth)
            self.assertIn(words, self.refusal("-e", "1", "-p", "a.json"))


if __name__ == "__main__":
    unittest.main()
