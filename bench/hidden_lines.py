#!/usr/bin/python3
"""Compares the lengths of a drawing's visible and hidden lines with those of Open CASCADE's hidden-line removal.

Lines that lie on each other count once, and a hidden line under a visible one not at all. Smooth edges that are no
outline are left out. Open CASCADE takes some of those for sharp, so they are told by its own normals.
"""
import argparse
import json
import math
import subprocess
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any

import numpy as np
from ezdxf.filemanagement import readfile
from ezdxf.path import make_path
from shapely.geometry import LineString  # type: ignore
from shapely.ops import unary_union  # type: ignore

ROOT = Path(__file__).resolve().parents[1]
TENON = ROOT / "build/tenon"
VIEWS = {"front": [(1, 0, 0), (0, 0, 1)], "top": [(1, 0, 0), (0, 1, 0)], "right": [(0, 1, 0), (0, 0, 1)]}  # Right, up.
REACH = 1 / 1000  # Lines that are nearer than this share of the solid's diagonal lie on each other.
SAG = REACH / 30
SMOOTH = math.sin(math.radians(0.5))

Lines = dict[str, list[Any]]  # Arrays of points, by their kind.

PRELUDE = """pload MODELING DATAEXCHANGE
testreadstep {step} solid
proc show {{kind}} {{
  upvar #0 spatial spatial points points first first last last
  trim spatial spatial first last
  crvpoints points spatial {sag}
  puts "SAID $kind [regexp -all -inline {{[-+0-9.e]+, [-+0-9.e]+, [-+0-9.e]+}} [dump points]]"
}}
"""
EDGES = """foreach face [explode solid f] {
  mksurface surface $face
  foreach edge [explode $face e] {
    if {[catch {mkcurve spatial $edge}] || ![isdraw spatial]} continue
    bounds spatial first last; show edge; unset spatial
    mk2dcurve curve $edge $face; 2dcvalue curve 0.6*first+0.4*last u v
    svalue surface u v x y z ux uy uz vx vy vz
    puts "SAID normal [dval uy*vz-uz*vy] [dval uz*vx-ux*vz] [dval ux*vy-uy*vx]"
  }
}
"""
HIDE = """hprj view 0 0 0 {toward} {right}
houtl outlined solid; hfill outlined view 0; hload outlined; hsetprj view; hupdate; hhide; hres2d
foreach {{kind name}} {{visible vl hidden hl visible_outline vol hidden_outline hol}} {{
  if {{![isdraw $name]}} continue
  foreach edge [explode $name e] {{mk2dcurve curve $edge; to3d spatial curve; bounds curve first last; show $kind}}
}}
"""


def tenon(*arguments: str | Path) -> str:
    return subprocess.run([TENON, *arguments], text=True, capture_output=True, timeout=300, check=True).stdout


def tenon_lines(script: Path, view: str, size: float, folder: Path) -> Lines:
    sheet = folder / "view.dxf"
    tenon("-e", f"import {json.dumps(str(script))} as design", "-o", sheet, "-e",
          f'drawing(design(), ["{view}"], scale = 1, without = ["details"])')
    entities = readfile(sheet).modelspace()
    return {kind: [np.array([point.vec2 for point in make_path(entity).flattening(SAG * size)])
                   for entity in entities.query(f'*[layer=="{kind.upper()}"]')] for kind in ["visible", "hidden"]}


def ask_occt(step: Path, size: float, commands: str) -> Lines:
    file = step.with_suffix(".tcl")
    file.write_text(PRELUDE.format(step=step, sag=SAG * size) + commands)
    said = subprocess.run(["occt-draw", "-b", "-f", file], text=True, capture_output=True, timeout=600).stdout
    found: Lines = {}
    for _, kind, *words in (line.split() for line in said.splitlines() if line.startswith("SAID ")):
        found.setdefault(kind, []).append(np.array([float(word.strip("{},")) for word in words]).reshape(-1, 3))
    return found


def edge_regions(edges: Lines, view: str, size: float) -> list[Any]:
    """Around the images of the edges that are smooth and no outline, and around those of the others."""
    axes = np.array(VIEWS[view])
    uses: dict[bytes, list[Any]] = {}
    for points, normal in zip(edges["edge"], edges["normal"]):
        uses.setdefault(points.tobytes(), [points]).append(normal[0] / np.linalg.norm(normal))
    regions: list[list[Any]] = [[], []]
    for points, *normals in uses.values():
        is_sharp = np.linalg.norm(np.cross(normals[0], normals[-1])) > SMOOTH
        is_drawn = bool(is_sharp or abs(normals[0] @ np.cross(*axes)) < SMOOTH / 10)
        regions[is_drawn].append(LineString(points @ axes.T).buffer(REACH * size, 2))
    return [unary_union(region) for region in regions]


def is_only_smooth(points: Any, smooth: Any, drawn: Any) -> bool:
    line = LineString(points)
    return bool(line.intersection(smooth).length > 0.9 * line.length > line.intersection(drawn).length)


def occt_lines(step: Path, view: str, size: float, edges: Lines) -> Lines:
    right, up = VIEWS[view]
    toward = np.cross(right, up)
    found = ask_occt(step, size, HIDE.format(right=" ".join(map(str, right)), toward=" ".join(map(str, toward))))
    regions = edge_regions(edges, view, size)
    return {kind: [line[:, :2] for line in found.get(f"{kind}_outline", [])]
            + [line[:, :2] for line in found.get(kind, []) if not is_only_smooth(line[:, :2], *regions)]
            for kind in ["visible", "hidden"]}


def sag_of(points: Any) -> float:
    """Roughly how far a curve is from these chords of it."""
    steps = np.diff(points, axis=0)
    chords = np.linalg.norm(steps[:-1] + steps[1:], axis=1) + sys.float_info.min
    return float(np.max(np.abs(np.cross(steps[:-1], steps[1:])) / chords, initial=0) / 4)


def lengths_of(lines: Lines, size: float) -> list[float]:
    """From the area that a thin pen inks. Open CASCADE gives some curves twice, once with only a few chords."""
    pen, inked, lengths = REACH * size / 2, unary_union([]), []
    for kind in ["visible", "hidden"]:
        strokes = [(LineString(points), sag_of(points) > 2 * SAG * size) for points in lines[kind] if len(points) > 1]
        more = unary_union([inked, *(stroke.buffer(pen, 2) for stroke, is_coarse in strokes if not is_coarse)])
        near = more.buffer(3 * pen, 2)
        more = unary_union([more, *(stroke.buffer(pen, 2) for stroke, is_coarse in strokes
                                    if is_coarse and not near.covers(stroke))])
        lengths.append((more.area - inked.area) / (2 * pen))
        inked = more.buffer(pen, 2)  # As on a sheet, a visible line is twice as wide as a hidden one.
    return lengths


def compare(script: Path) -> list[tuple[str, list[float], list[float]]]:
    with tempfile.TemporaryDirectory() as name:
        step = Path(name, "solid.step")
        box = json.loads(tenon(script, "--json", "-o", step))["bounds"]
        size = math.dist(box["min"], box["max"])
        edges = ask_occt(step, size, EDGES)
        return [(f"{script.stem} {view}", lengths_of(tenon_lines(script, view, size, step.parent), size),
                 lengths_of(occt_lines(step, view, size, edges), size)) for view in VIEWS]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scripts", type=Path, nargs="*", help="by default, all the examples")
    options = parser.parse_args()
    scripts = [script.resolve() for script in options.scripts or sorted(ROOT.glob("examples/*.csg"))]
    misses = 0
    print(f"{'':24}{'visible':>10}{'OCCT':>10}{'':8}{'hidden':>10}{'OCCT':>10}")
    with ProcessPoolExecutor(2) as pool:
        for name, ours, theirs in (row for rows in pool.map(compare, scripts) for row in rows):
            # A view without hidden lines may still have specks of them.
            errors = [abs(own - other) / max(other, theirs[0] / 20) for own, other in zip(ours, theirs)]
            misses += max(errors) > 0.01
            cells = [f"{own:10.1f}{other:10.1f}{error:8.2%}" for own, other, error in zip(ours, theirs, errors)]
            print(f"{name:24}", *cells, sep="", flush=True)
    print(f"{misses} of {len(VIEWS) * len(scripts)} views differ by more than 1%")
    return 1 if misses else 0


if __name__ == "__main__":
    sys.exit(main())
