"""Each command beside an earlier build of ski."""
import itertools
import os
import statistics
from dataclasses import dataclass
from pathlib import Path

import lazy_k
from measure import WORKLOADS, Command, require, run_once, summary, table
from peers import Peers


@dataclass(frozen=True)
class Job:
    label: str
    arguments: Command
    stdin: str = ""
    repeats: int = 7
    limit: int | None = None
    # Jobs that run one program count as one.
    program: str = ""


def jobs() -> list[Job]:
    names = [f"x{i}" for i in range(150)]
    reverser = "\\" + " ".join(names) + ". " + " ".join(reversed(names))
    nested = "I (" * 1500 + "x" + ")" * 1500
    small_terms = "\n".join(f"{a} ({b} {c}) ({d} {e}) x y" for a, b, c, d, e
                            in itertools.product("SKIBCW", repeat=5))
    formulas = "\n".join(f"({a} -> {b}) -> (({c} -> {d}) -> {e}) -> {f}" for a, b, c, d, e, f
                         in itertools.product("pqrst", repeat=6))
    derivation = "\n-> ".join("I (" * n + "x" + ")" * n for n in range(600, -1, -1))
    return [
        Job("`eval 'S K K x'`", ["eval", "S K K x"], repeats=301),
        Job("`eval`, 7,776 terms", ["eval", "--max-steps", "1000"], small_terms),
        Job("`eval`, 3¹³ negations", ["eval", "-p", "--as", "bool", "13 3 not true"]),
        Job("`eval`, a declared combinator", ["eval", "-p", "--engine", "graph", "--as", "bool"],
            "flop b t f = b f t; 14 3 flop true"),
        Job("`trace`", ["trace"], nested),
        Job("`compile`", ["compile", "--algorithm", "best"], "\n".join([reverser] * 5)),
        Job("`run`, graph", ["run", "--engine", "graph", WORKLOADS / "ackermann.lazy"]),
        Job("`run`, copying 5 MB", ["run", "I"], "0123456789" * 500_000),
        Job("`equiv`", ["equiv", "-p", "16 2", "4 16"]),
        Job("`type`", ["type"], small_terms),
        Job("`prove`", ["prove"], formulas),
        Job("`verify`", ["verify"], derivation),
        Job("`draw`", ["draw", "--dot", "--max-nodes", "0"], "S (" * 50_000 + "x" + ")" * 50_000),
        Job("`find`", ["find", "F x y z = x z y"]),
        Job("`census`", ["census", "--leaves", "8", "--list", "halting"]),
        Job("The REPL", [], small_terms.replace("W", "K").replace("S", "B")),
    ]


def compare(title: str, builds: list[Path], work: list[Job]) -> None:
    """The two builds take turns, so that a change in the machine's speed falls on both."""
    rows, ratios = [], []
    for job in work:
        pairs = [[run_once([program, *job.arguments], job.stdin.encode(), job.limit)
                  for program in builds] for _ in range(job.repeats)]
        before, now = pairs[0]
        require(now.output != b"" and (before.status, before.digest) == (now.status, now.digest),
                job.label)
        old, new = (statistics.median(run.seconds for run in runs) for runs in zip(*pairs))
        rows.append([job.label, f"{old * 1000:.1f}", f"{new * 1000:.1f}", f"{new / old:.2f}×"])
        ratios.append((job.program or job.label, new / old))
    rows.append(["geometric mean", "", "", summary(ratios, 2)])
    table(title, ["Job", "baseline", "ski", "time"], rows)


def suite(ski: Path, peers: Peers) -> None:
    if not peers.baseline:
        return
    programs = [Job(work.name, ["run", work.program], work.stdin.decode(), limit=work.limit,
                    program=str(work.program)) for work in lazy_k.workloads(peers)]
    # Taking turns would otherwise give each build a core of its own, and cores differ in speed.
    cores = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {min(cores)})
    compare("Commands against the baseline, ms", [peers.baseline, ski], jobs())
    compare("Programs against the baseline, ms", [peers.baseline, ski], programs)
    os.sched_setaffinity(0, cores)
