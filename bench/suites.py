"""The benchmarks. Each yields the rows of one table, with the header first."""
import math
import statistics
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import peers
from measure import (ROOT, TENON, Argument, Cost, Job, WrongAnswer, answer_of, cost_of, costs_of, require_same_volume,
                     stl_volume)

Rows = Iterator[list[str]]
WORKLOADS = ROOT / "bench/workloads"
SEGMENTS = {"plate": 32, "sponge": 32, "balls": 512, "dimples": 64, "lattice": 16, "tumble": 32, "chain": 32,
            "window": 16}
STEP_WORKLOADS = ["plate", "dimples", "lattice", "blends/housing", "blends/tee", "free_forms/drilled-loft",
                  "free_forms/engraved-plate", "free_forms/nut"]
SIZES = {"plate": ("holes", 2500), "chain": ("cuts", 300), "lattice": ("nodes", 350)}


@dataclass(frozen=True)
class Bench:
    scripts: list[Path]
    runs: int
    patience: float
    work: Path
    step_files: list[Path]

    def tenon(self, script: Path, output: str, *more: str) -> Cost:
        return cost_of(Job([TENON, script, f"--segments={segments_of(script)}", *more], self.work / output), self.runs)


def segments_of(script: Path) -> int:
    return SEGMENTS.get(script.stem, 32)


def probe(task: str, script: Path, *more: str) -> Any:
    return answer_of([ROOT / "build/bench_probe", task, script, str(segments_of(script)), *more])


def beside(name: str, ours: Cost, volume: float, theirs: peers.Result | None, tolerance: float) -> list[str]:
    if theirs is None:
        return ["not installed", ""]
    if theirs.volume is None:
        return [f"over {theirs.seconds:.0f}", f"over {theirs.seconds / ours.seconds:.0f}"]
    require_same_volume(name, volume, theirs.volume, tolerance)
    return [f"{theirs.seconds:.3g}", f"{theirs.seconds / ours.seconds:.1f}"]


def meshes(bench: Bench) -> Rows:
    """STL beside Manifold and OpenSCAD"""
    yield ["Workload", "Tenon, s", "MiB", "Exact fall-backs", "manifold-3d, s", "Ratio", "OpenSCAD, s", "Ratio"]
    for script in bench.scripts:
        ours = bench.tenon(script, "out.stl")
        volume, tree, segments = stl_volume(bench.work / "out.stl"), probe("tree", script), segments_of(script)
        # Tenon turns a ball's facets to suit its neighbours, so the volumes differ a little.
        yield [script.stem, f"{ours.seconds:.3f}", f"{ours.mebibytes:.0f}", f"{probe('fallbacks', script):,}",
               *beside(script.stem, ours, volume, peers.manifold(tree, segments, 4 * bench.patience), 1e-3),
               *beside(script.stem, ours, volume, peers.openscad(tree, segments, bench.patience, bench.work), 1e-3)]


def step(bench: Bench) -> Rows:
    """STEP beside Open CASCADE"""
    yield ["Workload", "Tenon, s", "MiB", "Open CASCADE, s", "Ratio"]
    for script in bench.scripts:
        ours = bench.tenon(script, "out.step", "--exact")
        volume = answer_of([TENON, script, "--json"])["volume"]
        theirs = peers.open_cascade(probe("tree", script), 2 * bench.patience, bench.work)
        row = [script.stem, f"{ours.seconds:.3f}", f"{ours.mebibytes:.0f}"]
        # Open CASCADE gets some long chains wrong. Such a row gets no ratio, and does not end the run.
        if theirs and theirs.volume is not None and not math.isclose(volume, theirs.volume, rel_tol=1e-5):
            yield [*row, f"{theirs.seconds:.2f}", f"none: the volumes differ by {abs(theirs.volume / volume - 1):.2%}"]
        else:
            yield [*row, *beside(script.stem, ours, volume, theirs, 1e-5)]


def to_step(bench: Bench, folder: str, tolerance: float) -> Rows:
    """Each script of a folder, beside the Open CASCADE script of the same name."""
    yield ["Workload", "Tenon, s", "STEP, kB", "Open CASCADE, s", "Ratio"]
    for script in sorted((WORKLOADS / folder).glob("*.csg")):
        ours = bench.tenon(script, "out.step", "--exact")
        size = (bench.work / "out.step").stat().st_size
        theirs = peers.open_cascade_script(script.with_suffix(".tcl"), 2 * bench.patience, bench.work)
        volume = answer_of([TENON, script, "--json"])["volume"]
        yield [script.stem, f"{ours.seconds:.3f}", f"{size / 1000:.0f}",
               *beside(script.stem, ours, volume, theirs, tolerance)]


def free_forms(bench: Bench) -> Rows:
    """Free forms to STEP beside Open CASCADE"""
    # A smooth loft is defined only at its sections, and the two programs interpolate differently between them.
    return to_step(bench, "free_forms", 1e-2)


def blends(bench: Bench) -> Rows:
    """Fillets to STEP beside Open CASCADE"""
    return to_step(bench, "blends", 1e-4)


def from_step(bench: Bench) -> Rows:
    """STEP to STL beside Open CASCADE"""
    yield ["Workload", "STEP, kB", "Tenon, s", "MiB", "Open CASCADE, s", "Ratio"]
    tolerance = 0.01

    def measured(file: Path) -> tuple[Cost, peers.Result | None]:
        job = Job([TENON, file, f"--tolerance={tolerance}"], bench.work / "out.stl")
        return cost_of(job, bench.runs), peers.open_cascade_mesh(file, tolerance, 2 * bench.patience, bench.work)

    for script in [WORKLOADS / f"{name}.csg" for name in STEP_WORKLOADS]:
        file = bench.work / "in.step"
        Job([TENON, script], file).seconds()
        ours, theirs = measured(file)
        yield [script.stem, f"{file.stat().st_size / 1000:.0f}", f"{ours.seconds:.3f}", f"{ours.mebibytes:.0f}",
               *beside(script.stem, ours, stl_volume(bench.work / "out.stl"), theirs, 1e-2)]
    # Other programs' files may hold parts that overlap, which Tenon unites, so their volumes are not compared.
    times = [(ours.seconds, theirs.seconds) for ours, theirs in map(measured, bench.step_files) if theirs]
    if times:
        ours_mean, theirs_mean = (statistics.geometric_mean(column) for column in zip(*times))
        size = statistics.geometric_mean(file.stat().st_size for file in bench.step_files)
        yield [f"geometric mean of {len(times)} files", f"{size / 1000:.0f}", f"{ours_mean:.3f}", "",
               f"{theirs_mean:.3g}", f"{theirs_mean / ours_mean:.1f}"]


def step_scaling(bench: Bench) -> Rows:
    """Ten times the STEP file"""
    yield ["Workload", "Large, MB", "Size, large / small", "Large, s", "MiB", "Time, large / small",
           "Memory, large / small"]
    for name, (parameter, size) in SIZES.items():
        files = [bench.work / f"{scale}.step" for scale in (1, 10)]
        for file in files:
            Job([TENON, WORKLOADS / f"{name}.csg", f"-D{parameter}={int(file.stem) * size}"], file).seconds()
        small, large = costs_of([Job([TENON, file], bench.work / "out.stl") for file in files], bench.runs)
        small_bytes, large_bytes = (file.stat().st_size for file in files)
        yield [name, f"{large_bytes / 1e6:.0f}", f"{large_bytes / small_bytes:.1f}", f"{large.seconds:.2f}",
               f"{large.mebibytes:.0f}", f"{large.seconds / small.seconds:.1f}",
               f"{large.mebibytes / small.mebibytes:.1f}"]


def scaling(bench: Bench) -> Rows:
    """Ten times the input, and one thread against two"""
    yield ["Workload", "Large, s", "MiB", "Time, large / small", "Memory, large / small", "One thread / two"]
    for name, (parameter, size) in SIZES.items():
        for form in ("stl", "step"):
            script, larger = WORKLOADS / f"{name}.csg", f"-D{parameter}={10 * size}"
            command: list[Argument] = [TENON, script, f"--segments={segments_of(script)}"]
            command += ["--exact"] if form == "step" else []
            jobs = [Job([*command, *more], bench.work / str(number) / f"out.{form}") for number, more in
                    enumerate([["--threads=2"], [larger, "--threads=2"], [larger, "--threads=1"]])]
            small, large, alone = costs_of(jobs, bench.runs)
            if jobs[1].content() != jobs[2].content():
                raise WrongAnswer(f"{name}: one thread and two write different files")
            yield [f"{name}, {10 * size:,} {parameter}, {form.upper()}", f"{large.seconds:.2f}",
                   f"{large.mebibytes:.0f}", f"{large.seconds / small.seconds:.1f}",
                   f"{large.mebibytes / small.mebibytes:.1f}", f"{alone.seconds / large.seconds:.2f}"]


def write_ring(path: Path, around: int, across: int) -> None:
    """A knobbly torus of 2 * around * across triangles, as OFF."""
    lines = ["OFF", f"{around * across} {2 * around * across} 0"]
    for i in range(around):
        for j in range(across):
            u, v = 2 * math.pi * i / around, 2 * math.pi * j / across
            tube = 12 + math.sin(9 * u) * math.sin(5 * v + u)
            radius = 40 + tube * math.cos(v)
            lines.append(f"{radius * math.cos(u):.7g} {radius * math.sin(u):.7g} {tube * math.sin(v):.7g}")
    for i in range(around):
        for j in range(across):
            a, b, c, d = ((i + di) % around * across + (j + dj) % across for di, dj in ((0, 0), (1, 0), (1, 1), (0, 1)))
            lines += [f"3 {a} {b} {c}", f"3 {a} {c} {d}"]
    path.write_text("\n".join(lines) + "\n")


def imported(bench: Bench) -> Rows:
    """A mesh of a million triangles with twelve holes drilled"""
    yield ["Tenon: read, drill and write, s", "MiB", "manifold-3d: the Boolean alone, s", "Ratio"]
    write_ring(bench.work / "ring.off", 1000, 500)
    script = bench.work / "drilled.csg"
    script.write_text('import_mesh("ring.off")\n')
    cost_of(Job([TENON, script], bench.work / "ring.stl"), 1)
    places = [(40 * math.cos(i * math.pi / 6), 40 * math.sin(i * math.pi / 6)) for i in range(12)]
    drills = ", ".join(f"cylinder(4, 40).translate({x}, {y}, -20)" for x, y in places)
    script.write_text(f'import_mesh("ring.stl") - [{drills}]\n')
    ours = bench.tenon(script, "out.stl")
    tree: peers.Tree = [{"kind": "frustum", "sizes": [4, 4, 40], "rows": [[1, 0, 0, x], [0, 1, 0, y], [0, 0, 1, -20]]}
                        for x, y in places]
    tree = [{"kind": "mesh", "path": str(bench.work / "ring.off")}, *tree, {"kind": "difference", "operands": 13}]
    theirs = peers.manifold(tree, segments_of(script), 4 * bench.patience)
    yield [f"{ours.seconds:.2f}", f"{ours.mebibytes:.0f}",
           *beside("drilled", ours, stl_volume(bench.work / "out.stl"), theirs, 1e-5)]


def textbook(bench: Bench) -> Rows:
    """Vaněček and Nau's worst cases, with the full report"""
    yield ["Workload", "Faces", "Seconds", "Microseconds for each face"]
    for name, setting in [("rotated-cubes", "steps=12"), ("rotated-cubes", "steps=16"),
                          *(("fans", f"fingers={fingers}") for fingers in (25, 50, 100, 200))]:
        command: list[Argument] = [TENON, WORKLOADS / f"{name}.csg", "-D", setting, "--json"]
        report, cost = answer_of(command), cost_of(Job(command), bench.runs)
        if not report["valid"]:
            raise WrongAnswer(f"{name}, {setting}: the solid is not valid")
        yield [f"{name}, {setting}", f"{report['faces']:,}", f"{cost.seconds:.3f}",
               f"{1e6 * cost.seconds / report['faces']:.1f}"]


def latency(bench: Bench) -> Rows:
    """Waiting for a small design, and for a small change"""
    yield ["What", "Milliseconds"]
    for form in ("stl", "step"):
        cost = cost_of(Job([TENON, ROOT / "examples/bracket.csg"], bench.work / f"out.{form}"), 10 * bench.runs)
        yield [f"bracket to {form.upper()}, the whole process", f"{1000 * cost.seconds:.1f}"]
    first, changed = probe("edit", WORKLOADS / "assembly.csg", "length=20", "length=30")
    yield ["assembly, first evaluation", f"{1000 * first:.0f}"]
    yield ["assembly, after changing the small part's length", f"{1000 * changed:.0f}"]


ALL = {suite.__name__: suite for suite in (meshes, step, free_forms, blends, from_step, step_scaling, scaling, imported,
                                           textbook, latency)}
