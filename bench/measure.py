"""Runs programs against the clock, and measures what they write."""
import json
import math
import os
import statistics
import struct
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
TENON = ROOT / "build/tenon"
Argument = str | Path


class WrongAnswer(Exception):
    """A time that belongs to a wrong solid counts for nothing."""


@dataclass(frozen=True)
class Cost:
    seconds: float
    mebibytes: float


def cost_of(command: list[Argument], runs: int, output: Path | None = None) -> Cost:
    """The median time of the whole process, and its peak memory. Each run writes `output` afresh."""
    times = []
    with tempfile.NamedTemporaryFile("r") as peak:
        # A child of this process would start its peak at Python's size; a child of `time` does not.
        subprocess.run(["/usr/bin/time", "-f", "%M", "-o", peak.name, *command], check=True, stdout=subprocess.DEVNULL)
        mebibytes = int(peak.read()) / 1024
    for _ in range(runs):
        if output:
            output.unlink()
        start = time.perf_counter()
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
        times.append(time.perf_counter() - start)
    return Cost(statistics.median(times), mebibytes)


def answer_of(command: list[Argument]) -> Any:
    return json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)


def stl_volume(path: Path) -> float:
    triangles = struct.iter_unpack("<12x9f2x", path.read_bytes()[84:])
    return math.fsum(ax * (by * cz - bz * cy) + ay * (bz * cx - bx * cz) + az * (bx * cy - by * cx)
                     for ax, ay, az, bx, by, bz, cx, cy, cz in triangles) / 6


def require_same_volume(what: str, ours: float, theirs: float, tolerance: float) -> None:
    if not abs(ours - theirs) <= tolerance * abs(theirs):
        raise WrongAnswer(f"{what}: Tenon's volume is {ours:.9g}, the other {theirs:.9g}")


def hardware() -> str:
    lines = Path("/proc/cpuinfo").read_text().splitlines()
    model = next((line.partition(":")[2].strip() for line in lines if line.startswith("model name")), "unknown CPU")
    return f"{model}, {len(os.sched_getaffinity(0))} cores"
