"""Gives an expression from `bench_probe tree` to Manifold, OpenSCAD and Open CASCADE."""
import json
import math
import re
import shutil
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from measure import ROOT, Argument, stl_volume

Tree = list[dict[str, Any]]
MODULES = ROOT / "build/bench"


@dataclass(frozen=True)
class Result:
    """Without a volume, the program did not finish in `seconds`."""
    seconds: float
    volume: float | None = None


def output_of(command: list[Argument], patience: float, folder: Path) -> str | None:
    try:
        return subprocess.run(command, stdin=subprocess.DEVNULL, cwd=folder, capture_output=True, text=True,
                              check=True, timeout=patience).stdout
    except subprocess.TimeoutExpired:
        return None


def manifold(tree: Tree, segments: int, patience: float) -> Result | None:
    """The time covers the primitives, the Booleans and the mesh, but not a mesh that is read from a file."""
    if not shutil.which("npm"):
        return None
    if not (MODULES / "node_modules/manifold-3d").is_dir():
        subprocess.run(["npm", "install", "--silent", "--prefix", MODULES, "manifold-3d@3.5"], check=True)
    (MODULES / "job.json").write_text(json.dumps({"tree": tree, "segments": segments}))
    said = output_of(["node", ROOT / "bench/manifold.mjs"], patience, MODULES)
    return Result(**json.loads(said)) if said else Result(patience)


def openscad_source(tree: Tree, segments: int) -> str:
    stack: list[str] = []
    for term in tree:
        if "operands" in term:
            stack[-term["operands"]:] = [f"{term['kind']}() {{\n{''.join(stack[-term['operands']:])}}}\n"]
            continue
        sizes = term["sizes"]
        if term["kind"] == "block":
            shape = f"cube({sizes})"
        elif term["kind"] == "frustum":
            shape = f"cylinder(r1 = {sizes[0]}, r2 = {sizes[1]}, h = {sizes[2]})"
        else:  # OpenSCAD's own sphere has other facets.
            angles = (2 * math.pi * step / segments for step in range(segments // 2 + 1))
            half = [[round(sizes[0] * math.sin(angle), 12), -sizes[0] * math.cos(angle)] for angle in angles]
            shape = f"rotate_extrude() polygon({half})"
        stack.append(f"multmatrix({term['rows']}) {shape};\n")
    return f"$fn = {segments};\n{stack[0]}"


def openscad(tree: Tree, segments: int, patience: float, work: Path) -> Result | None:
    """The time covers the whole process."""
    if not shutil.which("openscad"):
        return None
    (work / "peer.scad").write_text(openscad_source(tree, segments))
    start = time.perf_counter()
    if output_of(["openscad", "--export-format", "binstl", "-o", "peer.stl", "peer.scad"], patience, work) is None:
        return Result(patience)
    return Result(time.perf_counter() - start, stl_volume(work / "peer.stl"))


def draw_commands(tree: Tree) -> tuple[list[str], list[str]]:
    """The commands that make the primitives, and those that combine them into the shape `result`."""
    making, combining, stack = [], [], list[list[str]]()
    for number, term in enumerate(tree):
        name = f"s{number}"
        if "operands" in term:
            operands = stack[-term["operands"]:]
            del stack[-term["operands"]:]
            # A union stays a list of shapes for as long as it can, since one Boolean on many is the quickest.
            if term["kind"] == "union":
                stack.append([shape for operand in operands for shape in operand])
                continue
            tools = [[shape for operand in operands[1:] for shape in operand]]
            objects = operands[0]
            for group in tools if term["kind"] == "difference" else operands[1:]:
                combining.append(draw_boolean(name, objects, group, 2 if term["kind"] == "difference" else 0))
                objects = [name]
            stack.append(objects)
            continue
        sizes = term["sizes"]
        maker = {"block": "box", "frustum": "pcone", "ball": "psphere"}[term["kind"]]
        if maker == "pcone" and sizes[0] == sizes[1]:
            maker, sizes = "pcylinder", sizes[1:]
        x, _, z, origin = (" ".join(map(repr, column)) for column in zip(*term["rows"]))
        frame = f"plane frame {origin} {z} {x}"
        numbers = " ".join(map(repr, sizes))
        if maker == "box":
            making.append(f"box {name} -min {origin} -size {numbers} -dir {z} -xdir {x}")
        else:
            making.append(f"{frame}; {maker} {name} frame {numbers}")
        stack.append([name])
    first, *others = stack[0]
    return making, [*combining, draw_boolean("result", [first], others, 1) if others else f"renamevar {first} result"]


def draw_boolean(name: str, objects: list[str], tools: list[str], operation: int) -> str:
    """Operations are 0 for common, 1 for fuse and 2 for cut. Objects that overlap are fused first."""
    if len(objects) > 1:
        return draw_boolean(name, objects[:1], objects[1:], 1) + "; " + draw_boolean(name, [name], tools, operation)
    return (f"bclearobjects; bcleartools; baddobjects {objects[0]}; baddtools {' '.join(tools)}; "
            f"bfillds; bbop {name} {operation}")


def open_cascade(tree: Tree, patience: float, work: Path) -> Result | None:
    """The time covers the Booleans alone."""
    return timed_draw(*draw_commands(tree), patience, work)


def open_cascade_script(script: Path, patience: float, work: Path) -> Result | None:
    """The script makes the shape `result` from nothing. The time covers that, and writing it as STEP."""
    building = [f"source {{{script}}}", "testwritestep peer.step result"]
    return timed_draw(["pload VISUALIZATION XSDRAW"], building, patience, work)


def open_cascade_mesh(file: Path, tolerance: float, patience: float, work: Path) -> Result | None:
    """The time covers reading STEP, meshing it and writing binary STL."""
    meshing = [f"testreadstep {{{file}}} result", f"incmesh result {tolerance} -parallel", "writestl result peer.stl 1"]
    return timed_draw(["pload XSDRAW"], meshing, patience, work)


def timed_draw(untimed: list[str], timed: list[str], patience: float, work: Path) -> Result | None:
    """It uses all cores."""
    if not shutil.which("occt-draw"):
        return None
    lines = ["pload MODELING", "brunparallel 1", "setfillhistory 0", *untimed, "set start [clock microseconds]",
             *timed, 'puts "Took [expr {[clock microseconds] - $start}]"',
             "puts [vprops result 1e-9 -full]", "exit"]
    (work / "peer.tcl").write_text("\n".join(lines) + "\n")
    said = output_of(["occt-draw", "-b", "-f", "peer.tcl"], patience, work)
    if said is None:
        return Result(patience)
    return Result(int(re.findall(r"Took (\d+)", said)[0]) / 1e6, float(re.findall(r"Mass\s*:\s*(\S+)", said)[0]))
