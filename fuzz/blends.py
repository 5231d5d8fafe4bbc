#!/usr/bin/env python3
"""Blends all edges of random parts of two to four blocks and cylinders, and has Open CASCADE judge the results.

A part counts if Tenon's STEP file is read as a valid solid of Tenon's volume. The same part, built in another position,
must give the same. With --peer, Open CASCADE blends the same parts, and where it succeeds the volumes must agree.
A part with a finding is kept in build-fuzz/blends. The exit status is 1 if Tenon crashes, or gives a wrong result.
"""
import argparse
import collections
import enum
import json
import os
import random
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from step import BATCH, ROOT, SECONDS_FOR_A_DESIGN, read_steps

MOTION = ".rotate(37, [1, 2, 3]).translate([5, -7, 11])"
PEER = """pload MODELING XSDRAW
testreadstep blank.step s
set edges {{}}
foreach edge [explode s e] {{ lappend edges {size} $edge }}
blend result s {{*}}$edges
puts "@[checkshape result] [vprops result 1e-9 -full]@"
"""


class Finding(enum.Enum):
    REFUSED = "refused"
    SHORT = "stopped short of a corner, with a warning"
    CRASHED = "crashed or hung"
    INVALID = "called invalid"
    MISREAD = "read with another volume"
    MOVED = "changed by a rigid motion"
    UNLIKE_PEER = "unlike Open CASCADE's own blend"


FAULTS = (Finding.CRASHED, Finding.INVALID, Finding.MISREAD, Finding.MOVED)


@dataclass
class Trial:
    seed: int
    findings: list[Finding] = field(default_factory=list)
    report: dict[str, Any] | None = None
    peer_succeeds: bool = False


def random_primitive(chance: random.Random, room: list[int]) -> str:
    """On a coarse grid, so that flush faces and tangent ones are common. One in three is tilted."""
    if chance.random() < 0.5:
        shape = "block({}, {}, {})".format(*(2 * chance.randint(2, 12) for _ in range(3)))
    else:
        shape = f"{chance.choice('xyzz')}-cylinder({chance.choice([1.5, 2.5, 3, 4.5, 7])}, {2 * chance.randint(3, 20)})"
    if chance.random() < 1 / 3:
        shape += f".rotate({chance.randint(5, 60)}, {chance.choice([[1, 0, 0], [0, 1, 0], [0, 0, 1], [1, 2, 3]])})"
    return f"{shape}.translate({[2 * chance.randint(0, size // 2 - 1) for size in room]})"


def part_text(seed: int, motion: str = "") -> str:
    """The motion is given to each primitive, so that all the arithmetic differs."""
    chance = random.Random(seed)
    room = [2 * chance.randint(10, 30), 2 * chance.randint(8, 20), 2 * chance.randint(3, 12)]
    text = "block({}, {}, {})".format(*room)
    if chance.random() < 0.2:
        text = f"cylinder({room[1] // 2}, {room[2]}).translate([{room[0] // 2}, {room[1] // 2}, 0])"
    text += motion
    for _ in range(chance.randint(1, 3)):
        text += f" {chance.choice('+-')} {random_primitive(chance, room)}{motion}"
    return f"let s = {text}\n"


def design_text(seed: int, options: argparse.Namespace, motion: str = "") -> str:
    return f"{part_text(seed, motion)}s.{'chamfer' if options.chamfer else 'fillet'}({options.size})\n"


def run_tenon(text: str, options: argparse.Namespace, folder: Path, *more: str) -> dict[str, Any] | Finding:
    command = [str(options.tenon), "-e", text, "--json", "--exact", "--threads", "1", *more]
    try:
        done = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=SECONDS_FOR_A_DESIGN,
                              check=False)
    except subprocess.TimeoutExpired:
        return Finding.CRASHED
    if done.returncode == 0:
        return {**json.loads(done.stdout), "stops_short": "stops short" in done.stderr}
    return Finding.REFUSED if done.returncode == 1 else Finding.CRASHED


def peer_volume(seed: int, options: argparse.Namespace, folder: Path) -> float | None:
    run_tenon(part_text(seed) + "s", options, folder, "-o", "blank.step")
    (folder / "peer.tcl").write_text(PEER.format(size=options.size))
    try:
        said = subprocess.run(["occt-draw", "-b", "-f", "peer.tcl"], cwd=folder, capture_output=True, text=True,
                              stdin=subprocess.DEVNULL, timeout=SECONDS_FOR_A_DESIGN / 4, check=False).stdout
    except subprocess.TimeoutExpired:
        return None
    mass = re.search(r"@[^@]*seems to be valid[^@]*Mass\s*:\s*(\S+)[^@]*@", said)
    return float(mass[1]) if mass else None


def blend(trial: Trial, options: argparse.Namespace, folder: Path) -> None:
    result = run_tenon(design_text(trial.seed, options), options, folder, "-o", f"{trial.seed}.step")
    moved = run_tenon(design_text(trial.seed, options, MOTION), options, folder)
    theirs = peer_volume(trial.seed, options, folder) if options.peer else None
    trial.peer_succeeds = theirs is not None
    if isinstance(result, Finding):
        trial.findings += [result] if moved == result else [result, Finding.MOVED]
        return
    trial.report = result
    if result["stops_short"]:
        trial.findings.append(Finding.SHORT)
    if isinstance(moved, Finding) or abs(moved["volume"] - result["volume"]) > 1e-7 * result["volume"]:
        trial.findings.append(Finding.MOVED)
    # The two fill corners differently.
    if theirs is not None and abs(theirs - result["volume"]) > 20 * options.size ** 3 + 1e-5 * theirs:
        trial.findings.append(Finding.UNLIKE_PEER)


def run_batch(trials: list[Trial], options: argparse.Namespace) -> list[Trial]:
    with tempfile.TemporaryDirectory() as scratch:
        for trial in trials:
            blend(trial, options, Path(scratch))
        answers = read_steps([str(trial.seed) for trial in trials if trial.report], Path(scratch))
    for trial in trials:
        if not trial.report:
            continue
        answer = answers.get(str(trial.seed), "")
        mass = re.search(r"Mass\s*:\s*(\S+)", answer)
        if "seems to be valid" not in answer or not re.search(r"SOLID\s*: [1-9]", answer):
            trial.findings.append(Finding.INVALID)
        elif not mass or abs(float(mass[1]) - trial.report["volume"]) > 1e-4 * trial.report["volume"]:
            trial.findings.append(Finding.MISREAD)
    return trials


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="./dev fuzz blends", description=__doc__)
    parser.add_argument("count", type=int, nargs="?", default=1000, help="the number of parts")
    parser.add_argument("--seed", type=int, default=0, help="that of the first part")
    parser.add_argument("--size", type=float, default=0.1, help="the parts are 20 to 60 long")
    parser.add_argument("--chamfer", action="store_true")
    parser.add_argument("--peer", action="store_true", help="have Open CASCADE fillet the parts too")
    parser.add_argument("--keep", type=Path, default=ROOT / "build-fuzz/blends", help="the folder of the kept parts")
    parser.add_argument("--tenon", type=lambda path: Path(path).resolve(), default=ROOT / "build/tenon")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    return parser.parse_args()


def main() -> int:
    options = parse_options()
    options.keep.mkdir(parents=True, exist_ok=True)
    trials = [Trial(seed) for seed in range(options.seed, options.seed + options.count)]
    batches = [trials[first:first + BATCH] for first in range(0, len(trials), BATCH)]
    with ThreadPoolExecutor(options.jobs) as pool:
        for batch in pool.map(lambda batch: run_batch(batch, options), batches):
            for trial in (trial for trial in batch if trial.findings):
                print(f"{trial.seed}: {', '.join(finding.value for finding in trial.findings)}", flush=True)
                (options.keep / f"{trial.seed}.csg").write_text(design_text(trial.seed, options))
    counts = collections.Counter(finding for trial in trials for finding in trial.findings)
    print(f"{len(trials):7} parts", f"{sum(not trial.findings for trial in trials):7} blended with no finding",
          *(f"{counts[finding]:7} {finding.value}" for finding in Finding), sep="\n")
    if options.peer:
        print(f"{sum(trial.peer_succeeds for trial in trials):7} filleted by Open CASCADE")
    return 1 if any(counts[finding] for finding in FAULTS) else 0


if __name__ == "__main__":
    sys.exit(main())
