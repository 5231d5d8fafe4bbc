#!/usr/bin/python3
"""Compares the lengths of a drawing's visible and hidden lines with those of Open CASCADE's hidden-line removal.

Both are measured as ink: lines that lie on each other count once, and a hidden line under a visible one not at all.
Smooth edges that are no outline are left out.
"""
import argparse
import json
import math
import subprocess
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import ezdxf  # type: ignore
from ezdxf.path import make_path  # type: ignore
from shapely.geometry import LineString  # type: ignore
from shapely.ops import unary_union  # type: ignore

ROOT = Path(__file__).resolve().parents[1]
TENON = ROOT / "build/tenon"
VIEWS = {"front": "0 -1 0 1 0 0", "top": "0 0 1 1 0 0", "right": "1 0 0 0 1 0"}  # Towards the viewer, and to the right.
PEN = 1 / 2000  # Half the width of a line, as a share of the solid's diagonal.
SAG = PEN / 50

Polyline = list[tuple[float, float]]

DRAW = """pload MODELING DATAEXCHANGE
testreadstep {step} solid
encoderegularity solid 0.1
hprj view 0 0 0 {axes}
houtl outlined solid; hfill outlined view 0; hload outlined; hsetprj view; hupdate; hhide; hres2d
foreach {{kind names}} {{visible {{vl vol}} hidden {{hl hol}}}} {{
  foreach name $names {{
    if {{![isdraw $name]}} continue
    foreach edge [explode $name e] {{
      mk2dcurve curve $edge; bounds curve first last
      if {{![catch {{to3d spatial curve}}]}} {{
        trim spatial spatial first last
        crvpoints points spatial {sag}
        puts "LINE $kind [regexp -all -inline {{[-+0-9.e]+, [-+0-9.e]+, 0}} [dump points]]"
      }}
    }}
  }}
}}
"""


def tenon(*arguments: str | Path) -> str:
    return subprocess.run([TENON, *arguments], text=True, capture_output=True, timeout=300, check=True).stdout


def tenon_lines(script: Path, view: str, size: float, folder: Path) -> dict[str, list[Polyline]]:
    sheet = folder / "view.dxf"
    tenon("-e", f"import {json.dumps(str(script))} as design", "-o", sheet, "-e",
          f'drawing(design(), ["{view}"], scale = 1, without = ["details"])')
    entities = ezdxf.readfile(sheet).modelspace()
    return {kind: [[(point.x, point.y) for point in make_path(entity).flattening(SAG * size)]
                   for entity in entities.query(f'*[layer=="{kind.upper()}"]')] for kind in ["visible", "hidden"]}


def occt_lines(step: Path, view: str, size: float) -> dict[str, list[Polyline]]:
    commands = step.with_suffix(".tcl")
    commands.write_text(DRAW.format(step=step, axes=VIEWS[view], sag=SAG * size))
    said = subprocess.run(["occt-draw", "-b", "-f", commands], text=True, capture_output=True, timeout=600).stdout
    lines: dict[str, list[Polyline]] = {"visible": [], "hidden": []}
    for _, kind, points in (line.split(" ", 2) for line in said.splitlines() if line.startswith("LINE ")):
        numbers = [float(word.strip("{},")) for word in points.split()]
        lines[kind].append(list(zip(numbers[0::3], numbers[1::3])))
    return lines


def inked_lengths(lines: dict[str, list[Polyline]], size: float) -> tuple[float, float]:
    pen = PEN * size
    visible, hidden = (unary_union([LineString(line).buffer(pen, 2) for line in lines[kind] if len(line) > 1])
                       for kind in ["visible", "hidden"])
    return visible.area / (2 * pen), hidden.difference(visible).area / (2 * pen)


def compare(script: Path) -> list[tuple[str, tuple[float, float], tuple[float, float]]]:
    with tempfile.TemporaryDirectory() as name:
        step = Path(name, "solid.step")
        box = json.loads(tenon(script, "--json", "-o", step))["bounds"]
        size = math.dist(box["min"], box["max"])
        return [(f"{script.stem} {view}", inked_lengths(tenon_lines(script, view, size, step.parent), size),
                 inked_lengths(occt_lines(step, view, size), size)) for view in VIEWS]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scripts", type=Path, nargs="*", help="by default, all the examples")
    scripts = [script.resolve() for script in parser.parse_args().scripts or sorted(ROOT.glob("examples/*.csg"))]
    misses = 0
    print(f"{'':24}{'visible':>10}{'OCCT':>10}{'':8}{'hidden':>10}{'OCCT':>10}")
    with ProcessPoolExecutor(2) as pool:
        for name, ours, theirs in (row for rows in pool.map(compare, scripts) for row in rows):
            # A view without hidden lines has only specks of them.
            errors = [abs(own - other) / max(other, theirs[0] / 100) for own, other in zip(ours, theirs)]
            misses += max(errors) > 0.01
            print(f"{name:24}", *(f"{own:10.1f}{other:10.1f}{error:8.2%}" for own, other, error in zip(ours, theirs, errors)),
                  sep="", flush=True)
    print(f"{misses} of {len(VIEWS) * len(scripts)} views differ by more than 1%")
    return 1 if misses else 0


if __name__ == "__main__":
    sys.exit(main())
