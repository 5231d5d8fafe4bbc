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


@dataclass(frozen=True)
class Job:
    command: list[Argument]
    output: Path | None = None

    def seconds(self, *before: Argument) -> float:
        """Of the whole process, which writes its output afresh."""
        more: list[Argument] = []
        if self.output:
            self.output.parent.mkdir(exist_ok=True)
            self.output.unlink(missing_ok=True)
            more = ["-o", self.output]
        start = time.perf_counter()
        subprocess.run([*before, *self.command, *more], check=True, stdout=subprocess.DEVNULL)
        return time.perf_counter() - start

    def mebibytes(self) -> float:
        # A child of this process would start its peak at Python's size; a child of `time` does not.
        with tempfile.NamedTemporaryFile("r") as peak:
            self.seconds("/usr/bin/time", "-f", "%M", "-o", peak.name)
            return int(peak.read()) / 1024

    def content(self) -> bytes:
        assert self.output
        return self.output.read_bytes()


def costs_of(jobs: list[Job], runs: int) -> list[Cost]:
    """Median times and peak memory. The jobs take turns, so that a machine whose speed drifts treats them alike."""
    peaks = [job.mebibytes() for job in jobs]
    rounds = [[job.seconds() for job in jobs] for _ in range(runs)]
    return [Cost(statistics.median(times), peak) for times, peak in zip(zip(*rounds), peaks)]


def cost_of(job: Job, runs: int) -> Cost:
    return costs_of([job], runs)[0]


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
