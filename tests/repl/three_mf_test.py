"""3MF files as other programs write them. Volumes are those of cubes."""
import unittest
import xml.etree.ElementTree
import zipfile

from support import ProgramTest

SCHEMAS = "http://schemas.microsoft.com/3dmanufacturing/"
CORE = f'xmlns="{SCHEMAS}core/2015/02"'
PRODUCTION = f'xmlns:p="{SCHEMAS}production/2015/06" requiredextensions="p"'
QUADS = [(0, 2, 3, 1), (4, 5, 7, 6), (0, 1, 5, 4), (2, 6, 7, 3), (0, 4, 6, 2), (1, 3, 7, 5)]


def mesh(*cubes):
    """Each cube is its side and its lowest x, and takes 12 triangles."""
    vertices = "".join(f'<vertex x="{x + side * (n & 1)}" y="{side * (n >> 1 & 1)}" z="{side * (n >> 2)}"/>'
                       for side, x in cubes for n in range(8))
    triangles = "".join(f'<triangle v1="{8 * n + a}" v2="{8 * n + second}" v3="{8 * n + third}"/>'
                        for n in range(len(cubes)) for a, b, c, d in QUADS for second, third in [(b, c), (c, d)])
    return f"<mesh><vertices>{vertices}</vertices><triangles>{triangles}</triangles></mesh>"


def model(objects, items='<item objectid="1"/>', attributes=""):
    return f"<model {CORE} {attributes}><resources>{objects}</resources><build>{items}</build></model>"


def moved(x):
    return f'transform="1 0 0 0 1 0 0 0 1 {x} 0 0"'


CUBE = f'<object id="1">{mesh((2, 0))}</object>'


class ThreeMfTest(ProgramTest):
    def pack(self, root, more=None, name="3D/3dmodel.model", target="/3D/3dmodel.model"):
        with zipfile.ZipFile(self.folder / "a.3mf", "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr("_rels/.rels", f'<Relationships><Relationship Target="{target}" '
                                            f'Type="{SCHEMAS}2013/01/3dmodel"/></Relationships>')
            for part, content in {name: root, **(more or {})}.items():
                archive.writestr(part, content)

    def check(self, volume, *parts, warning=None, **names):
        self.pack(*parts, **names)
        done = self.tenon("-e", f'assert(abs(volume(import_mesh("a.3mf")) - {volume}) < 1e-9 * {volume})')
        if warning:
            self.assertIn(warning, done.stderr)
        else:
            self.assertEqual(done.stderr, "")

    def refused(self, words, *parts):
        self.pack(*parts)
        self.assertIn(words, self.tenon("-e", 'import_mesh("a.3mf")', status=1).stderr)


class Xml(ThreeMfTest):
    def test_any_valid_spelling(self):
        plain = model(CUBE)
        for text in [plain.replace('x="2"', "x = '&#50;.&#x30;'"), plain.replace('x="2"', 'x=" +.2E1\n"'),
                     plain.replace("<vertices>", '<vertices xmlns:q="urn:q"><?a b?><!-- <vertex x="1,5"/> -->'),
                     plain.replace("<mesh>", '<mesh><![CDATA[<vertices>]]>').replace('v1="0"', 'v1="+00"'),
                     plain.replace("<", "<c:").replace("<c:/", "</c:").replace("xmlns", "xmlns:c"),
                     plain.replace("core/2015/02", "2013/01")]:
            self.check(8, text)
        for encoding in ["utf-8-sig", "utf-16", "utf-16-be"]:
            self.check(8, ('<?xml version="1.0"?>' + plain).encode(encoding))
        self.check(24, model(CUBE, '<item objectid="1" transform="\n-3\t0 0\r\n0 1 0&#10;0 0 1  0 0 0 "/>'))

    def test_other_namespaces_are_passed_over(self):
        foreign = '<vertices><q:vertex xmlns:q="urn:q" x="9" y="9" z="9"/><vertex xmlns="urn:q" x="9" y="9" z="9"/>'
        self.check(8, model(CUBE.replace("<vertices>", foreign)))

    def test_extensions(self):
        sets = f'xmlns:t="{SCHEMAS}trianglesets/2021/07" requiredextensions="t"'
        self.check(8, model(CUBE.replace("</mesh>", "<t:trianglesets/></mesh>"), attributes=sets))
        self.refused("lacks: 'urn:q'", model(CUBE, attributes='xmlns:q="urn:q" requiredextensions="q"'))
        self.refused("object 1 is a 'levelset'", model('<object id="1"><levelset xmlns="urn:q"/></object>'))
        rough = f'<object xmlns:s="{SCHEMAS}slice/2015/07" s:meshresolution="lowres"'
        self.refused("slices", model(CUBE.replace("<object", rough)))
        beams = f'<beamlattice xmlns="{SCHEMAS}beamlattice/2017/02"><beams><beam/></beams></beamlattice></mesh>'
        self.refused("beam lattice", model(CUBE.replace("</mesh>", beams)))

    def test_faults_are_named(self):
        self.refused("damaged", model(CUBE)[:-30])
        self.refused("names vertex '8', but 8", model(CUBE.replace('v3="7"', 'v3="8"')))
        self.refused("two objects have the id 1", model(CUBE + CUBE))
        self.refused("places object 2", model(CUBE, '<item objectid="2"/>'))
        self.refused("no items", model(CUBE, ""))
        self.refused("a transform", model(CUBE, '<item objectid="1" transform="1 0 0"/>'))
        self.refused("levels", model('<object id="1"><components><component objectid="1"/></components></object>'))


class Parts(ThreeMfTest):
    def test_the_root_may_have_any_name(self):
        self.check(8, model(CUBE), name="Shapes/bü chse.xml", target="./shapes/B%C3%BC%20chse.xml")

    def test_objects_in_other_parts_keep_their_ids_and_units(self):
        component = f'<component p:path="/b.model" objectid="1" {moved(9)}/>'
        group = f'<object id="1"><components>{component}</components></object>'
        root = model(group, '<item objectid="1"/><item p:path="/b.model" objectid="1"/>', PRODUCTION + ' unit="inch"')
        self.check(2 * 8 * 25.4 ** 3, root, {"b.model": model(CUBE)})
        self.check(2 * 8000, root, {"b.model": model(CUBE, "", 'unit="centimeter"')})
        self.refused("lacks the part 'b.model'", root)


class Slicers(ThreeMfTest):
    def test_unprintable_items(self):
        off = f'<item objectid="1" printable="0" {moved(5)}/>'
        self.check(8, model(CUBE, '<item objectid="1" printable="1"/>' + off), warning="1 of its 2 items")
        self.check(8, model(CUBE, off), warning="so all are read")

    def test_prusa_slicer_keeps_pieces_in_one_mesh(self):
        def project(key, value):
            return {"Metadata/Slic3r_PE_model.config":
                    '<config><object id="1"><volume firstid="0" lastid="11"/><volume firstid="12" lastid="23">'
                    f'<metadata type="volume" key="{key}" value="{value}"/></volume></object></config>'}
        copy = '<object id="2"><components><component objectid="1"/></components></object>'
        root = model(f'<object id="1">{mesh((4, 0), (2, 3))}</object>{copy}',
                     f'<item objectid="1"/><item objectid="2" {moved(10)}/>')
        self.check(2 * 68, root, project("volume_type", "ModelPart"))
        self.check(2 * 60, root, project("volume_type", "NegativeVolume"))
        for kind in ["ParameterModifier", "SupportBlocker", "SupportEnforcer"]:
            self.check(2 * 64, root, project("volume_type", kind), warning="modifiers")
        self.check(2 * 64, root, project("modifier", "1"), warning="modifiers")
        self.check(2 * 68, root, {"Metadata/Slic3r_PE_model.config": "<config"}, warning="may be read as solid")

    def test_bambu_studio_makes_pieces_components(self):
        pieces = [(1, 0, "normal_part"), (2, 3, "negative_part"), (2, -1, "normal_part"), (2, 20, "support_blocker")]
        components = "".join(f'<component p:path="/o.model" objectid="{n}" {moved(x)}/>' for n, x, _ in pieces)
        parts = "".join(f'<part id="{n}" subtype="{kind}"/>' for n, _, kind in pieces)
        more = {"o.model": model(f'<object id="1">{mesh((4, 0))}</object><object id="2" type="other">{mesh((2, 0))}'
                                 "</object>", ""),
                "Metadata/model_settings.config": f'<config><object id="3">{parts}</object></config>'}
        objects = f'<object id="3"><components>{components}</components></object>'
        self.check(64, model(objects, '<item objectid="3"/>', PRODUCTION), more, warning="modifiers")
        # A negative part cuts only its own item.
        items = f'<item objectid="3"/><item objectid="1" {moved(3)}/>'
        self.check(72, model(objects + CUBE, items, PRODUCTION), more, warning="modifiers")

    def test_cura_keeps_settings_in_the_object(self):
        blocker = ('<object id="2"><metadatagroup><metadata name="cura:anti_overhang_mesh">True</metadata>'
                   f"</metadatagroup>{mesh((1, 5))}</object>")
        self.check(8, model(CUBE + blocker, '<item objectid="1"/><item objectid="2"/>'), warning="modifiers")


class Names(ProgramTest):
    def test_what_xml_cannot_hold_is_replaced(self):
        self.write("a.csg", 'part(block(1, 2, 3), "a\ufffe\uffff\x01\x85<\U0001f600", "teal")')
        self.tenon("a.csg", "-o", "a.3mf", "-o", "a.step")
        with zipfile.ZipFile(self.folder / "a.3mf") as archive:
            root = xml.etree.ElementTree.fromstring(archive.read("3D/3dmodel.model"))
        self.assertEqual([each.get("name") for each in root.iter() if each.get("name")],
                         2 * ["a\ufffd\ufffd  <\U0001f600"])
        self.assertNotRegex((self.folder / "a.step").read_text(), r"X2\\FFF[EF]")


if __name__ == "__main__":
    unittest.main()
