#!/usr/bin/env python3
"""Writes random designs whose parts touch as STEP, and has Open CASCADE read them back.

A design that is not read as a valid solid of Tenon's volume is kept in build-fuzz/step, under its seed.
The exit status is 1 if Tenon fails on a design, or if a wrong volume is read without a warning.
"""
import argparse
import collections
import enum
import json
import os
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import free_designs
import touching_designs

ROOT = Path(__file__).resolve().parents[1]
BATCH = 50  # Starting Open CASCADE takes longer than reading a file.
VOLUME_TOLERANCE = 1e-3
SECONDS_FOR_A_DESIGN = 60
READ = """catch {{
  testreadstep {name}.step s{name}
  puts "@{name} [checkshape s{name}] [vprops s{name} 1e-9 -full] [nbshapes s{name}]@"
}}
"""


class Finding(enum.Enum):
    FAILED = "Tenon failed"
    FALL_BACK = "fall-backs to facets"
    WARNED = "warnings about STEP"
    INVALID = "called invalid"
    WRONG_WARNED = "wrong volume with a warning"
    WRONG_SILENT = "wrong volume without a warning"


@dataclass
class Trial:
    name: str
    text: str
    findings: list[Finding]
    volume: float = 0
    volume_read: float = 0


def write_step(trial: Trial, tenon: Path, folder: Path) -> None:
    (folder / f"{trial.name}.csg").write_text(trial.text)
    command = [str(tenon), f"{trial.name}.csg", "--json", "--threads", "1", "-o", f"{trial.name}.step"]
    try:
        done = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=SECONDS_FOR_A_DESIGN,
                              check=True)
    except subprocess.SubprocessError:
        trial.findings.append(Finding.FAILED)
        return
    report = json.loads(done.stdout)
    trial.volume = report["volume"]
    if not report["exact"]:
        trial.findings.append(Finding.FALL_BACK)
    if re.search(r"warning: .*STEP", done.stderr):
        trial.findings.append(Finding.WARNED)


def read_steps(names: list[str], folder: Path) -> dict[str, str]:
    """What Open CASCADE says of each file. One that makes it crash or hang gets no answer."""
    (folder / "read.tcl").write_text("pload MODELING XSDRAW\n" + "".join(READ.format(name=name) for name in names))
    try:
        said = subprocess.run(["occt-draw", "-b", "-f", "read.tcl"], cwd=folder, capture_output=True, text=True,
                              stdin=subprocess.DEVNULL, timeout=SECONDS_FOR_A_DESIGN + 2 * len(names)).stdout
    except subprocess.TimeoutExpired:
        said = ""
    answers = dict(re.findall(r"@(\w+) ([^@]*)@", said))
    for name in names:
        if name not in answers and len(names) > 1:
            answers |= read_steps([name], folder)
    return answers


def judge(trial: Trial, answer: str) -> None:
    if "seems to be valid" not in answer or not re.search(r"SOLID\s*: [1-9]", answer):
        trial.findings.append(Finding.INVALID)
    if mass := re.search(r"Mass\s*:\s*(\S+)", answer):
        trial.volume_read = float(mass[1])
    if not abs(trial.volume_read - trial.volume) <= VOLUME_TOLERANCE * trial.volume:
        trial.findings.append(Finding.WRONG_WARNED if Finding.WARNED in trial.findings else Finding.WRONG_SILENT)


def run_batch(trials: list[Trial], tenon: Path) -> list[Trial]:
    with tempfile.TemporaryDirectory() as scratch:
        for trial in trials:
            write_step(trial, tenon, Path(scratch))
        written = [trial for trial in trials if Finding.FAILED not in trial.findings]
        answers = read_steps([trial.name for trial in written], Path(scratch))
    for trial in written:
        judge(trial, answers.get(trial.name, ""))
    return trials


def note(trial: Trial, kept: Path) -> None:
    said = ", ".join(finding.value for finding in trial.findings)
    print(f"{trial.name}: {said} (volume {trial.volume:.7g}, read as {trial.volume_read:.7g})", flush=True)
    (kept / f"{trial.name}.csg").write_text(trial.text)


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="./dev fuzz step", description=__doc__)
    parser.add_argument("count", type=int, nargs="?", default=2000, help="the number of designs")
    parser.add_argument("--seed", type=int, default=0, help="that of the first design; odd ones are OpenSCAD's export")
    parser.add_argument("--free", action="store_true", help="use free forms; even seeds are on a coarse grid")
    parser.add_argument("--again", action="store_true", help="run the kept designs instead")
    parser.add_argument("--keep", type=Path, default=ROOT / "build-fuzz/step", help="the folder of the kept designs")
    parser.add_argument("--tenon", type=Path, default=ROOT / "build/tenon")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    return parser.parse_args()


def main() -> int:
    options = parse_options()
    options.keep.mkdir(parents=True, exist_ok=True)
    if options.again:
        trials = [Trial(path.stem, path.read_text(), []) for path in sorted(options.keep.glob("*.csg"))]
    else:
        design_text = (free_designs if options.free else touching_designs).design_text
        trials = [Trial(str(seed), design_text(seed), []) for seed in range(options.seed, options.seed + options.count)]
    batches = [trials[first:first + BATCH] for first in range(0, len(trials), BATCH)]
    with ThreadPoolExecutor(options.jobs) as pool:
        for batch in pool.map(lambda batch: run_batch(batch, options.tenon.resolve()), batches):
            for trial in batch:
                if trial.findings:
                    note(trial, options.keep)
    counts = collections.Counter(finding for trial in trials for finding in trial.findings)
    print(f"{len(trials):7} designs", *(f"{counts[finding]:7} {finding.value}" for finding in Finding), sep="\n")
    return 1 if counts[Finding.FAILED] or counts[Finding.WRONG_SILENT] else 0


if __name__ == "__main__":
    sys.exit(main())
