#!/usr/bin/env python3
"""Runs scripts that state their own expectations, the examples, and the code in the docs.

A script under tests/scripts says in comments what must happen:

    // expect: TEXT            the next line that it prints
    // expect error: WORDS     an error on this line, whose message holds these words
    // expect warning: WORDS   the same for a warning; any other warning is a failure
    // expect stderr: WORDS    somewhere on standard error
    // expect volume: 64       a key of the --json report, such as primitives.kept; numbers within 1e-7
    // args: -D width=3        more arguments

An error or a warning that is expected on a line without code may be anywhere. Folders named `files` hold what scripts
import. In a file of cases, each line `// case: NAME` starts a script of its own.
"""
import argparse
import json
import math
import re
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
DIAGNOSTIC = re.compile(r"(?:.*?:(\d+):\d+|tenon): (error|warning|note): (.*)")
EXCERPT = re.compile(r" *\d* \| ")


@dataclass
class Script:
    name: str
    text: str
    folder: Path
    path: Path | None = None  # Without one, the text is run as if it were in `folder`.


def run(tenon, script, *arguments):
    source = [script.path.name] if script.path else ["-"]
    return subprocess.run([tenon, "--max-memory=4096", *source, *arguments], cwd=script.folder, input=script.text,
                          text=True, errors="replace", capture_output=True, timeout=300)


def expectations(text):
    """Each as (kind, words, line), with no line if the comment stands alone."""
    for number, line in enumerate(text.split("\n"), 1):
        for match in re.finditer(r"// (?:expect ?([\w.]*)|(args)): ?(.*?)(?= +// expect|$)", line):
            yield match[1] or match[2] or "print", match[3], None if line.lstrip().startswith("//") else number


def agree(got, wanted):
    if isinstance(wanted, list):
        return isinstance(got, list) and len(got) == len(wanted) and all(map(agree, got, wanted))
    if isinstance(wanted, bool) or not isinstance(wanted, (int, float)) or not isinstance(got, (int, float)):
        return got == wanted
    return math.isclose(got, wanted, rel_tol=1e-7, abs_tol=1e-12)


def judge_diagnostics(stderr, expected):
    found = [(m[2], m[3], int(m[1] or 0)) for m in map(DIAGNOSTIC.fullmatch, stderr.splitlines()) if m]
    for kind, words, line in expected:
        matches = [each for each in found if each[0] == kind and words in each[1] and line in (None, each[2])]
        if not matches:
            yield f"no {kind} with {words!r}" + (f" on line {line}" if line else "")
        found = [each for each in found if each not in matches]
    yield from (f"unexpected {kind}: {message}" for kind, message, _ in found if kind != "note")


def judge_report(stdout, expected):
    for key, words, _ in expected:
        got = json.loads(stdout)
        for step in key.split("."):
            got = got.get(step) if isinstance(got, dict) else None
        if not agree(got, json.loads(words)):
            yield f"{key} is {json.dumps(got)}, and not {words}"


def judge_script(tenon, script):
    expected = list(expectations(script.text))

    def of_kind(*kinds):
        return [each for each in expected if each[0] in kinds]

    keys = [each for each in expected if each not in of_kind("print", "error", "warning", "stderr", "args")]
    arguments = [word for _, words, _ in of_kind("args") for word in shlex.split(words)]
    done = run(tenon, script, *arguments, *(["--json"] if keys else []))
    problems = list(judge_diagnostics(done.stderr, of_kind("error", "warning")))
    problems += [f"standard error lacks {words!r}" for _, words, _ in of_kind("stderr") if words not in done.stderr]
    if done.returncode != (1 if of_kind("error") else 0):
        problems.append(f"exit status {done.returncode}")
    elif keys:
        problems += judge_report(done.stdout, keys)
    printed = [line for line in done.stderr.splitlines() if not DIAGNOSTIC.fullmatch(line) and not EXCERPT.match(line)]
    if printed != (wanted := [words for _, words, _ in of_kind("print")]) and (wanted or not of_kind("stderr")):
        problems.append(f"printed {printed}, and not {wanted}")
    return problems + [done.stderr] if problems else []


def judge_test(tenon, script):
    if script.text.count("// expect") + script.text.count("assert(") == 0:
        return ["it expects nothing"]
    return judge_script(tenon, script)


def judge_snippet(tenon, script):
    """Code in the docs must run, and may say that facets stand in for a curve."""
    if "// expect" in script.text:
        return judge_script(tenon, script)
    done = run(tenon, script)
    complaints = [m[3] for m in map(DIAGNOSTIC.fullmatch, done.stderr.splitlines()) if m and m[2] != "note"]
    return [done.stderr] if done.returncode != 0 or any("facets" not in each for each in complaints) else []


def judge_example(tenon, script):
    """An example is a valid solid, and admesh finds nothing to repair in its STL."""
    with tempfile.TemporaryDirectory() as folder:
        done = run(tenon, script, "--json", "-o", f"{folder}/part.stl")
        if done.returncode != 0:
            return [done.stderr]
        said = subprocess.run(["admesh", f"{folder}/part.stl"], capture_output=True, text=True, errors="replace").stdout
    report = json.loads(done.stdout)
    problems = [] if report["valid"] and report["manifold"] else ["it is not a valid manifold solid"]
    for fault in ("Total disconnected facets", "Degenerate facets", "Edges fixed", "Facets removed", "Facets added",
                  "Facets reversed", "Backwards edges", "Normals fixed"):
        if int(re.search(fault + r" *: *(\d+)", said)[1]) != 0:
            problems.append(f"admesh reports: {fault}")
    if not math.isclose(float(re.search(r"Volume *: *(\S+)", said)[1]), report["volume"], rel_tol=0.01):
        problems.append("the STL's volume is not the solid's")
    return problems


def judge_reference(tenon, script):
    page = subprocess.run([tenon, "--reference", script.path.stem], capture_output=True, text=True).stdout
    return [] if page == script.text else [f"out of date: run tenon --reference {script.path.stem} > {script.name}"]


def whole_file(path):
    return Script(str(path.relative_to(ROOT)), path.read_text(encoding="utf-8", errors="replace"), path.parent, path)


def cases_in(path):
    script = whole_file(path)
    pieces = re.split(r"^// case: (.*)\n", script.text, flags=re.M)
    if len(pieces) == 1:
        return [script]
    return [Script(f"{script.name}: {name}", text, path.parent) for name, text in zip(pieces[1::2], pieces[2::2])]


def snippets_in(path):
    page = whole_file(path)
    for match in re.finditer(r"^```csg\b[^\n]*\n(.*?)^```", page.text, flags=re.M | re.S):
        yield Script(f"{page.name}:{len(page.text[:match.start()].splitlines()) + 1}", match[1], ROOT)


def all_jobs():
    for path in sorted((ROOT / "tests/scripts").rglob("*.csg")):
        if "files" not in path.relative_to(ROOT).parts:
            yield from ((judge_test, script) for script in cases_in(path))
    for path in sorted((ROOT / "examples").glob("*.csg")):
        yield judge_example, whole_file(path)
    for path in sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")]):
        yield from ((judge_snippet, script) for script in snippets_in(path))
    for name in ("built-ins", "library"):
        yield judge_reference, whole_file(ROOT / f"docs/{name}.md")


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("names", nargs="*", default=[""], help="run only what has one of these in its path")
    parser.add_argument("--tenon", type=Path, default=ROOT / "build/tenon")
    options = parser.parse_args()
    jobs = [(judge, script) for judge, script in all_jobs() if any(name in script.name for name in options.names)]
    with ThreadPoolExecutor(2) as pool:
        verdicts = list(pool.map(lambda job: job[0](options.tenon.resolve(), job[1]), jobs))
    for (_, script), problems in zip(jobs, verdicts):
        if problems:
            print(f"FAILED {script.name}", *problems, sep="\n  ")
    failed = sum(map(bool, verdicts))
    print(f"{len(jobs) - failed} passed, {failed} failed")
    return 1 if failed or not jobs else 0


if __name__ == "__main__":
    sys.exit(main())
