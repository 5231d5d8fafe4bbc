"""What `tenon view` answers, and what it refuses."""
import http.client
import json
import struct
import subprocess
import unittest

from viewer import SCRIPT, TENON, ViewerTest


class ServerTest(ViewerTest):
    def get(self, path, headers=None, method="GET"):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=60)
        connection.request(method, path, headers=headers or {})
        reply = connection.getresponse()
        answer = reply.status, reply.read()
        connection.close()
        return answer

    def design(self, query=""):
        return json.loads(self.get("/design" + query)[1])

    def assert_size(self, design, size):
        self.assertEqual([round(side, 6) for side in design["scene"]["size"]], size)

    def test_settings_change_the_design(self):
        self.assert_size(self.design(), [40, 20, 12])
        self.assert_size(self.design("?length=60&boss=false&gone=1"), [60, 20, 4])

    def test_a_bad_setting_is_an_error_that_keeps_the_parameters(self):
        for text in ("500", "volume(block(3,3,3))"):
            design = self.design("?length=" + text)
            self.assertIn("length", design["error"])
            self.assertNotIn("scene", design)
            self.assertEqual(len(design["parameters"]), 3)

    def test_downloads(self):
        stl = self.get("/design.stl?boss=false")[1]
        self.assertEqual((len(stl), struct.unpack_from("<I", stl, 80)[0]), (84 + 12 * 50, 12))
        self.assertTrue(self.get("/design.3mf")[1].startswith(b"PK"))
        self.assertIn(b"CYLINDRICAL_SURFACE", self.get("/design.step")[1])
        self.assertEqual(self.get("/design.stl?length=1")[0], 422)

    def test_saving_an_import_changes_the_revision(self):
        sizes = self.folder / "sizes.csg"
        self.script.write_text('import "./sizes.csg"\nblock(side, 1, 1)')
        self.assertIn("sizes.csg", self.design()["error"])
        for side in (2, 30):
            before = self.get("/revision")
            self.assertEqual(self.get("/revision"), before)
            sizes.write_text(f"let side = {side}")
            self.assertNotEqual(self.get("/revision"), before)
            self.assert_size(self.design(), [side, 1, 1])

    def test_only_the_design_is_served(self):
        for path in ("/part.csg", "/../part.csg", f"/{self.script}", "/design.obj"):
            self.assertEqual(self.get(path)[0], 404)
        self.assertEqual(self.get("/design", method="DELETE")[0], 405)
        self.assertEqual(self.script.read_text(), SCRIPT)

    def test_foreign_pages_are_refused(self):
        own = f"localhost:{self.port}"
        self.assertEqual(self.get("/design", {"Host": own, "Origin": f"http://{own}"})[0], 200)
        for headers in ({"Host": f"localhost.example:{self.port}"}, {"Origin": "http://site.example"},
                        {"Origin": "null"}, {"Origin": "http://127.0.0.1:1"}, {"Sec-Fetch-Site": "cross-site"}):
            self.assertEqual(self.get("/design", headers)[0], 403)

    def test_a_taken_port_is_an_error(self):
        second = subprocess.run([TENON, "view", self.script, "--port", str(self.port)], capture_output=True, timeout=20)
        self.assertEqual(second.returncode, 1)
        self.assertIn(b"cannot listen", second.stderr)


if __name__ == "__main__":
    unittest.main()
