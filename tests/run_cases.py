#!/usr/bin/env python3
"""Runs commands against their expected output: run_cases.py [--engine E] SKI FILE...

A case is a `$ command` line, then the exact standard output. `? N` expects exit status N
(default 0), `! REGEX` must match standard error, and lines that start with `#` are comments.
A pipeline fails if any of its commands does, so a filter does not hide ski's status.
Cut finite output with `sed -n`, since after `head` the status depends on who finishes first.
In a Markdown file the cases are the `console` blocks, which show both streams and no status.
A block that opens with `file=PATH` after its language is written to that file.
The cases of one file share a scratch folder and run in order. $ROOT is the project's folder.
"""
import argparse
import os
import re
import shlex
import subprocess
import sys
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SECONDS_PER_CASE = 120


@dataclass
class Case:
    command: str
    is_example: bool
    output: list[str] = field(default_factory=list)
    status: int = 0
    errors: list[str] = field(default_factory=list)


def command_to_write(name, text):
    lines = " ".join(map(shlex.quote, text.splitlines()))
    return f"$ mkdir -p $(dirname {name}); printf '%s\\n' {lines} > {name}\n"


def read_cases(path):
    text = path.read_text(encoding="utf-8")
    is_example = path.suffix == ".md"
    if is_example:
        blocks = re.findall(r"^```(?:console|\w+ file=(\S+))\n(.*?)^```$", text, re.S | re.M)
        text = "".join(command_to_write(name, body) if name else body for name, body in blocks)
    cases = []
    for line in text.splitlines():
        if line.startswith("$ "):
            cases.append(Case(line[2:], is_example))
        elif is_example:
            cases[-1].output.append(line)
        elif line.startswith("? "):
            cases[-1].status = int(line[2:])
        elif line.startswith("! "):
            cases[-1].errors.append(line[2:])
        elif line and not line.startswith("#"):
            cases[-1].output.append(line)
    return cases


def fault(case, folder, env):
    done = subprocess.run(
        ["timeout", str(SECONDS_PER_CASE), "bash", "-o", "pipefail", "-c", case.command],
        cwd=folder, env=env, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT if case.is_example else subprocess.PIPE,
        encoding="utf-8", errors="replace", check=False)
    errors = done.stderr or ""
    if not case.is_example and done.returncode != case.status:
        return f"exit {done.returncode}, expected {case.status}: {errors[:400]!r}"
    if done.stdout.splitlines() != case.output:
        return f"printed\n{done.stdout[:1500]}{errors[:400]}"
    if re.search("Sanitizer|runtime error", errors):
        return errors[:2000]
    for pattern in case.errors:
        if not re.search(pattern, errors):
            return f"no /{pattern}/ in {errors[:400]!r}"
    return None


def install(ski, engine, folder):
    """Makes `ski` in the folder a command that runs and evaluates on the given engine."""
    script = folder / "ski"
    choice = (f'case $1 in run|eval|equiv) c=$1; shift; set -- "$c" --engine {engine} "$@";; '
              'esac\n')
    script.write_text(f'#!/bin/sh\n{choice if engine else ""}exec "{ski.resolve()}" "$@"\n')
    script.chmod(0o755)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--engine")
    parser.add_argument("ski", type=Path)
    parser.add_argument("files", type=Path, nargs="+")
    options = parser.parse_args()
    passed = failed = 0
    for file in options.files:
        with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryDirectory() as tools:
            install(options.ski, options.engine, Path(tools))
            env = dict(os.environ, PATH=f"{tools}:{os.environ['PATH']}", LC_ALL="C.UTF-8",
                       ROOT=str(ROOT))
            (Path(folder) / "examples").symlink_to(ROOT / "examples")
            for case in read_cases(file):
                if problem := fault(case, folder, env):
                    print(f"$ {case.command}\n    {problem}")
                    failed += 1
                else:
                    passed += 1
    print(f"{passed} passed, {failed} failed")
    return 1 if failed or not passed else 0


if __name__ == "__main__":
    sys.exit(main())
