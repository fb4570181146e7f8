"""The deciders: what a census leaves unknown, how soon `eval` answers, and what they cost it."""

import json
import tempfile
from pathlib import Path

from measure import WORKLOADS, measure, output_of, require, seconds, succeed, summary, table
from peers import Peers

MORE_STEPS = ["--max-steps", "1M"]
CENSUSES = [["--basis", "ski", "--leaves", "7"], ["--leaves", "8"], ["--leaves", "9"],
            ["--leaves", "10"], ["--basis", "s", "--leaves", "14"], ["--bits", "4..33"],
            *(["--bits", str(bits), *MORE_STEPS] for bits in [34, 35, 36])]
# J. Tromp's, from BB/BB.txt of tromp/AIT: the terms with a normal form, and the largest of those.
PUBLISHED = {29: (156080, 223), 30: (293014, 160), 31: (521730, 267), 32: (975507, 298),
             33: (1757787, 1812)}


def censuses(ski: Path) -> None:
    rows = []
    for options in CENSUSES:
        with tempfile.TemporaryDirectory() as scratch:
            result = Path(scratch) / "rows.json"
            run = succeed([ski, "census", *options, "-o", result])
            counts = [json.loads(line) for line in result.read_text().splitlines()]
        for row in counts:
            found = (row["halting"], row["largest_normal_form"])
            require(PUBLISHED.get(row.get("bits"), found) == found, f"{row.get('bits')} bits")
        totals = [sum(row[name] for row in counts) for name in ["terms", "diverging", "unknown"]]
        rows.append([f"`{' '.join(options)}`", *(f"{total:,}" for total in totals),
                     f"{counts[-1]['largest_normal_form']:,.0f}", seconds(run)])
    table("`ski census`", ["Options", "terms", "diverging", "unknown", "largest", "seconds"], rows)


def answers(ski: Path) -> None:
    """Each diverging SK term of 8 leaves, in a process of its own."""
    terms = output_of([ski, "census", "--leaves", "8", "--list", "diverging"]).decode().splitlines()
    runs = [measure([ski, "eval", "--json", term]) for term in terms]
    require(all(b"no_normal_form" in run.output for run in runs), "a term of 8 leaves")
    times = sorted(run.seconds * 1000 for run in runs)
    print(f"\n`ski eval` refutes each of {len(terms)} terms in {times[0]:.0f} to {times[-1]:.0f} "
          f"ms; the median is {times[len(times) // 2]:.0f} ms.")


def overhead(ski: Path) -> None:
    """`run` has no deciders, and does the same work on each workload's twin."""
    ratios = []
    for term in sorted(WORKLOADS.glob("*.ski")):
        commands: list[list[str | Path]] = [
            [ski, "eval", "--engine", "graph", term],
            [ski, "run", "--engine", "graph", term.with_suffix(".lazy")]]
        rounds = [[succeed(command, repeats=1).seconds for command in commands] for _ in range(7)]
        evaluated, ran = (min(times[side] for times in rounds) for side in range(2))
        ratios.append((term.stem, evaluated / ran))
    print(f"\nAt its best of seven, `eval` takes {summary(ratios, 2)} the time of `run`.")


def suite(ski: Path, _: Peers) -> None:
    censuses(ski)
    answers(ski)
    overhead(ski)
