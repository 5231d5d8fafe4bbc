"""Small STEP files in the ways of other programs, each with its volume in closed form.

Run as a program, it writes them all into a folder, as seeds for the fuzzer.
"""
import math
import sys
from pathlib import Path

PI = math.pi
X, Y, Z = (1, 0, 0), (0, 1, 0), (0, 0, 1)
QUADS = [(0, 2, 3, 1), (4, 5, 7, 6), (0, 1, 5, 4), (2, 6, 7, 3), (0, 4, 6, 2), (1, 3, 7, 5)]


def spelt(value):
    if isinstance(value, bool):
        return ".T." if value else ".F."
    if isinstance(value, (list, tuple)):
        return "(" + ",".join(map(spelt, value)) + ")"
    return value if isinstance(value, str) else repr(float(value)).upper()


class Step:
    """Each method adds an entity, and gives its name."""

    def __init__(self, length="SI_UNIT(.MILLI.,.METRE.)", degrees=False):
        self.lines = []
        self.angle = 1 if degrees else PI / 180
        self.millimetre = self.raw("(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.))")
        unit = self.raw("(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.))")
        if degrees:
            size = self.raw(f"PLANE_ANGLE_MEASURE_WITH_UNIT(PLANE_ANGLE_MEASURE(0.01745329),{unit})")
            unit = self.raw(f"(CONVERSION_BASED_UNIT('DEGREE',{size}) NAMED_UNIT(*) PLANE_ANGLE_UNIT())")
        if length == "inch":
            size = self.raw(f"LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),{self.millimetre})")
            length = f"CONVERSION_BASED_UNIT('INCH',{size})"
        units = spelt([self.raw(f"(LENGTH_UNIT() NAMED_UNIT(*) {length})"), unit])
        self.context = self.raw(f"(GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNIT_ASSIGNED_CONTEXT({units}) "
                                "REPRESENTATION_CONTEXT('',''))")

    def raw(self, text):
        self.lines.append(f"#{len(self.lines) + 1}={text};")
        return f"#{len(self.lines)}"

    def add(self, kind, *values):
        return self.raw(kind + spelt(["''", *values]))

    def point(self, place):
        return self.add("CARTESIAN_POINT", place)

    def frame(self, origin=(0, 0, 0), z=Z, x=None):
        return self.add("AXIS2_PLACEMENT_3D", self.point(origin), self.add("DIRECTION", z),
                        self.add("DIRECTION", x) if x else "$")

    def vertex(self, place):
        return self.add("VERTEX_POINT", self.point(place))

    def ring(self, radius, height=0):
        """A whole circle about z, as an edge."""
        start = self.vertex((radius, 0, height))
        return self.add("EDGE_CURVE", start, start, self.add("CIRCLE", self.frame((0, 0, height)), radius), True)

    def bound(self, *uses):
        loop = self.add("EDGE_LOOP", [self.add("ORIENTED_EDGE", "*", "*", edge, way) for edge, way in uses])
        return self.add("FACE_BOUND", loop, True)

    def tip(self, place):
        return self.add("FACE_BOUND", self.add("VERTEX_LOOP", self.vertex(place)), True)

    def face(self, surface, sense, *bounds):
        return self.add("ADVANCED_FACE", bounds, surface, sense)

    def disc(self, ring, height, faces_up):
        return self.face(self.add("PLANE", self.frame((0, 0, height))), faces_up, self.bound((ring, faces_up)))

    def solid(self, *faces):
        return self.add("MANIFOLD_SOLID_BREP", self.add("CLOSED_SHELL", faces))

    def can(self, wall, radius, height, sense=True, rims=None):
        """Two discs and a wall without a seam."""
        low, high = rims or (self.ring(radius), self.ring(radius, height))
        return self.solid(self.disc(low, 0, False), self.disc(high, height, True),
                          self.face(wall, sense, self.bound((high, False)), self.bound((low, True))))

    def polygons(self, side, corner=(0, 0, 0), turned=(), gap=0.0):
        """The faces of a cube, with corners of their own that are up to `gap` out of place."""
        faces = []
        for number, quad in enumerate(QUADS):
            places = [[corner[axis] + side * (n >> axis & 1) + gap * (number % 2) for axis in range(3)] for n in quad]
            loop = self.add("POLY_LOOP", [self.point(place) for place in places])
            faces.append(self.add("FACE", [self.add("FACE_OUTER_BOUND", loop, number not in turned)]))
        return faces

    def cube(self, side=1, **more):
        return self.add("FACETED_BREP", self.add("CLOSED_SHELL", self.polygons(side, **more)))

    def product(self, name, *items):
        """Gives its definition and its representation."""
        product = self.raw(f"PRODUCT('id','{name}','',())")
        definition = self.add("PRODUCT_DEFINITION", "''", self.add("PRODUCT_DEFINITION_FORMATION", "''", product), "$")
        shape = self.add("SHAPE_REPRESENTATION", items, self.context)
        self.raw(f"SHAPE_DEFINITION_REPRESENTATION({self.add('PRODUCT_DEFINITION_SHAPE', '$', definition)},{shape})")
        return definition, shape

    def use(self, whole, part, frame, backward=False):
        use = self.add("NEXT_ASSEMBLY_USAGE_OCCURRENCE", "''", "''", whole[0], part[0], "$")
        (first, own), (second, other) = [(part[1], self.frame()), (whole[1], frame)][::-1 if backward else 1]
        motion = self.add("ITEM_DEFINED_TRANSFORMATION", "''", own, other)
        relation = self.raw(f"(REPRESENTATION_RELATIONSHIP('','',{first},{second}) "
                            f"REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION({motion}) "
                            "SHAPE_REPRESENTATION_RELATIONSHIP())")
        self.raw(f"CONTEXT_DEPENDENT_SHAPE_REPRESENTATION({relation},{self.add('PRODUCT_DEFINITION_SHAPE', '$', use)})")

    def mapped(self, part, frame):
        return self.add("MAPPED_ITEM", self.raw(f"REPRESENTATION_MAP({self.frame()},{part[1]})"), frame)

    def text(self, *items, name="sample"):
        if items:
            self.product(name, *items)
        return "\n".join(["ISO-10303-21;", "HEADER;", "FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));", "ENDSEC;", "DATA;",
                          *self.lines, "ENDSEC;", "END-ISO-10303-21;", ""])


def circle_controls(radius):
    """Of a rational circle in four arcs: x, y and the weight."""
    corners = [(1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1), (1, 0)]
    return [(radius * x, radius * y, math.sqrt(0.5) if x and y else 1) for x, y in corners]


def turned_net(step, profile, stretch=1):
    """A Bézier curve of radii and heights about z, as a rational B-spline surface."""
    rows = [[step.point((stretch * x * r, y * r, z)) for r, z in profile] for x, y, _ in circle_controls(1)]
    weights = [[weight] * len(profile) for _, _, weight in circle_controls(1)]
    order = len(profile)
    return step.raw(f"(BOUNDED_SURFACE() B_SPLINE_SURFACE(2,{order - 1},{spelt(rows)},.UNSPECIFIED.,.T.,.F.,.F.) "
                    f"B_SPLINE_SURFACE_WITH_KNOTS((3,2,2,2,3),({order},{order}),(0.,1.,2.,3.,4.),(0.,1.),.UNSPECIFIED.)"
                    f" RATIONAL_B_SPLINE_SURFACE({spelt(weights)}) REPRESENTATION_ITEM('') SURFACE())")


def bezier(step, *places):
    points = [step.point(place) for place in places]
    return step.add("BEZIER_CURVE", str(len(places) - 1), points, ".UNSPECIFIED.", False, False)


def seamless_cylinder(step, sense=True):
    return step.can(step.add("CYLINDRICAL_SURFACE", step.frame(), 2), 2, 5, sense)


def halved_cylinder(step):
    """Its arcs run against their circles."""
    corners = {(x, z): step.vertex((x, 0, z)) for x in (2, -2) for z in (0, 5)}
    arcs = {(x, z): step.add("EDGE_CURVE", corners[x, z], corners[-x, z],
                             step.add("CIRCLE", step.frame((0, 0, z), (0, 0, -1)), 2), False) for x, z in corners}
    lines = {x: step.add("EDGE_CURVE", corners[x, 0], corners[x, 5], step.add(
        "LINE", step.point((x, 0, 9)), step.add("VECTOR", step.add("DIRECTION", Z), 1)), True) for x in (2, -2)}
    walls = [step.face(step.add("CYLINDRICAL_SURFACE", step.frame(), 2), True, step.bound(
        (arcs[x, 0], True), (lines[-x], True), (arcs[x, 5], False), (lines[x], False))) for x in (2, -2)]
    ends = [step.face(step.add("PLANE", step.frame((0, 0, z))), z > 0,
                      step.bound((arcs[2, z], z > 0), (arcs[-2, z], z > 0))) for z in (0, 5)]
    return step.solid(*walls, *ends)


def cone(step):
    rim = step.ring(3)
    wall = step.add("CONICAL_SURFACE", step.frame(z=(0, 0, -1)), 3, 45 * step.angle)
    return step.solid(step.disc(rim, 0, False), step.face(wall, True, step.bound((rim, True)), step.tip((0, 0, 3))))


def ball(step, radius=2, centre=(0, 0, 0)):
    return step.face(step.add("SPHERICAL_SURFACE", step.frame(centre), radius), True,
                     step.tip((centre[0], centre[1], centre[2] + radius)))


def hollow_cube(step, way):
    void = step.add("ORIENTED_CLOSED_SHELL", "*", step.add("CLOSED_SHELL", [ball(step, 1, (2, 2, 2))]), way)
    return step.add("BREP_WITH_VOIDS", step.add("CLOSED_SHELL", step.polygons(4)), [void])


def spindle(step, is_apple):
    surface = step.add("DEGENERATE_TOROIDAL_SURFACE", step.frame(), 3, 5, is_apple)
    return step.solid(step.face(surface, True, step.tip((0, 0, 4))))


def rough_cylinder(step):
    """Its rims are polynomials that stray from the circle by 0.005."""
    def rim(z):
        points = [step.point((2.218 * math.cos(n * PI / 4), 2.218 * math.sin(n * PI / 4), z)) for n in range(-1, 10)]
        start = step.vertex((2, 0, z))
        curve = step.add("UNIFORM_CURVE", "3", points, ".UNSPECIFIED.", True, False)
        return step.add("EDGE_CURVE", start, start, curve, True)
    return step.can(step.add("CYLINDRICAL_SURFACE", step.frame(), 2), 2, 5, rims=(rim(0), rim(5)))


def rough_barrel(step):
    """The circles of its ends lie 0.002 off its free-form wall."""
    return step.can(turned_net(step, BARREL), 2.002, 6)


def dome(step):
    rim = step.ring(2)
    return step.solid(step.disc(rim, 0, False),
                      step.face(turned_net(step, [(2, 0), (1, 4), (0, 4)]), True, step.bound((rim, True))))


def turned_barrel(step, offset=None):
    axis = step.add("AXIS1_PLACEMENT", step.point((0, 0, 0)), step.add("DIRECTION", Z))
    if offset is None:
        return step.can(step.add("SURFACE_OF_REVOLUTION", bezier(step, *[(r, 0, z) for r, z in BARREL]), axis), 2, 6)
    line = step.add("LINE", step.point((2 - offset, 0, 0)), step.add("VECTOR", step.add("DIRECTION", Z), 1))
    return step.can(step.add("OFFSET_SURFACE", step.add("SURFACE_OF_REVOLUTION", line, axis), offset, False), 2, 6)


def oval(step):
    def ellipse(z):
        return step.add("ELLIPSE", step.frame((0, 0, z)), 2, 3)
    starts = {z: step.vertex((2, 0, z)) for z in (0, 4)}
    rims = [step.add("EDGE_CURVE", starts[z], starts[z], ellipse(z), True) for z in starts]
    wall = step.add("SURFACE_OF_LINEAR_EXTRUSION", ellipse(-7), step.add("VECTOR", step.add("DIRECTION", Z), 2))
    return step.can(wall, 0, 4, rims=rims)


def teardrop(step):
    """Its wall leans, and is closed at a sharp ridge."""
    def outline(shift):
        return bezier(step, *[(x + shift / 10, y + shift / 5, shift) for x, y in [(0, 0), (20, -10), (20, 10), (0, 0)]])
    low, high = step.vertex((0, 0, 0)), step.vertex((1, 2, 10))
    rims = step.add("EDGE_CURVE", low, low, outline(0), True), step.add("EDGE_CURVE", high, high, outline(10), True)
    lean = step.add("VECTOR", step.add("DIRECTION", (1, 2, 10)), 1)
    ridge = step.add("EDGE_CURVE", low, high, step.add("LINE", step.point((0, 0, 0)), lean), True)
    wall = step.face(step.add("SURFACE_OF_LINEAR_EXTRUSION", outline(0), lean), True,
                     step.bound((rims[0], True), (ridge, True), (rims[1], False), (ridge, False)))
    return step.solid(step.disc(rims[0], 0, False), step.disc(rims[1], 10, True), wall)


def turned_whole(step, curve, sense):
    """One face without edges, from a curve in the plane y = 0."""
    axis = step.add("AXIS1_PLACEMENT", step.point((0, 0, 0)), step.add("DIRECTION", Z))
    return step.solid(step.face(step.add("SURFACE_OF_REVOLUTION", curve, axis), sense, step.tip((0, 0, 4))))


def turned_spindle(step, is_apple):
    return turned_whole(step, step.add("CIRCLE", step.frame((3, 0, 0), (0, -1, 0), X), 5), is_apple)


def ball_with_flat(step, disc_way=False, gap=0.0):
    """The ends of its one edge are `gap` apart."""
    circle = step.add("CIRCLE", step.frame((0, 0, -4)), 3)
    rim = step.add("EDGE_CURVE", step.vertex((3, 0, -4)), step.vertex((3, gap, -4)), circle, True)
    return step.solid(step.face(step.add("SPHERICAL_SURFACE", step.frame(), 5), True, step.bound((rim, True))),
                      step.disc(rim, -4, disc_way))


def sheets(step):
    return step.add("SHELL_BASED_SURFACE_MODEL", [step.add("OPEN_SHELL", [f]) for f in step.polygons(3, gap=1e-7)])


BARREL = [(2, 0), (4, 3), (2, 6)]  # Its radius is 2 + 4t(1 - t) at the height 6t.
BARREL_VOLUME = 6 * PI * (4 + 8 / 3 + 8 / 15)
APPLE = PI * (9 * 8 + 200 - 128 / 3) + 2 * PI * 3 * (12 + 25 * math.asin(0.8))
LEMON = APPLE - 4 * PI * 3 * (12 + 25 * math.asin(0.8))
CAPS = 2 * PI * 3 * 2 * (25 * math.acos(0.8) - 12)  # What the apple has above its poles and below them.

# For each: what makes it, its volume, and its faces by kind.
SOLIDS = {
    "a cylinder without a seam": (seamless_cylinder, 20 * PI, {"plane": 2, "cylinder": 1}),
    "a cylinder in halves": (halved_cylinder, 20 * PI, {"plane": 2, "cylinder": 1}),
    "a wall that claims the wrong side": (lambda s: seamless_cylinder(s, False), 20 * PI, {"plane": 2, "cylinder": 1}),
    "a cone with a vertex loop": (cone, 9 * PI, {"plane": 1, "cone": 1}),
    "a ball without edges": (lambda s: s.solid(ball(s)), 32 * PI / 3, {"sphere": 1}),
    "an apple": (lambda s: spindle(s, True), APPLE + CAPS, {"torus": 1}),
    "a lemon": (lambda s: spindle(s, False), LEMON, {"torus": 1}),
    "an apple from a turned circle": (lambda s: turned_spindle(s, True), APPLE + CAPS, {"torus": 1}),
    "a lemon from a turned circle": (lambda s: turned_spindle(s, False), LEMON, {"torus": 1}),
    "a spheroid without edges": (lambda s: turned_whole(s, s.add("ELLIPSE", s.frame(z=(0, -1, 0), x=X), 2, 4), True),
                                 64 * PI / 3, {"freeform": 1}),
    "a ball whose flat is turned over": (lambda s: ball_with_flat(s, True), 162 * PI, {"plane": 1, "sphere": 1}),
    "a circle that all but closes": (lambda s: ball_with_flat(s, gap=1e-9), 162 * PI, {"plane": 1, "sphere": 1}),
    "a void": (lambda s: hollow_cube(s, False), 64 - 4 * PI / 3, {"plane": 6, "sphere": 1}),
    "a void that faces the wrong way": (lambda s: hollow_cube(s, True), 64 - 4 * PI / 3, {"plane": 6, "sphere": 1}),
    "facets": (lambda s: s.cube(2), 8, {"plane": 6}),
    "facets of which two are turned over": (lambda s: s.cube(2, turned=(0, 3)), 8, {"plane": 6}),
    "facets that all face inward": (lambda s: s.cube(2, turned=range(6)), 8, {"plane": 6}),
    "sheets that close": (sheets, 27, {"plane": 6}),
    "rims that are rough splines": (rough_cylinder, 20 * PI, {"plane": 2, "cylinder": 1}),
    "a B-spline that is a cylinder": (lambda s: s.can(turned_net(s, [(2, 0), (2, 5)]), 2, 5), 20 * PI,
                                      {"plane": 2, "cylinder": 1}),
    "a closed B-spline": (lambda s: s.can(turned_net(s, BARREL), 2, 6), BARREL_VOLUME, {"plane": 2, "freeform": 1}),
    "a B-spline with a pole": (dome, 8 * PI, {"plane": 1, "freeform": 1}),
    "a surface of revolution": (turned_barrel, BARREL_VOLUME, {"plane": 2, "freeform": 1}),
    "the offset of a turned line": (lambda s: turned_barrel(s, 0.5), 24 * PI, {"plane": 2, "cylinder": 1}),
    "a surface of extrusion": (oval, 24 * PI, {"plane": 2, "freeform": 1}),
}


def file_of(make, **units):
    step = Step(**units)
    return step.text(make(step))


def assembly():
    """Two frames, by a relation each way round. Each has two unit cubes, 2 and 4 along its x, by mapped items."""
    step = Step()
    cube = step.product("cube", step.cube())
    frame = step.product("frame", *[step.mapped(cube, step.frame((x, 0, 0))) for x in (2, 4)])
    whole = step.product("whole")
    step.use(whole, frame, step.frame((0, 0, 10)))
    step.use(whole, frame, step.frame((0, 0, 20), Z, Y), backward=True)
    return step.text()


if __name__ == "__main__":
    for number, text in enumerate([assembly(), *(file_of(make) for make, _, _ in SOLIDS.values())]):
        (Path(sys.argv[1]) / f"{number}.step").write_text(text)
