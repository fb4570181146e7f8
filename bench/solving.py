"""`ski solve` beside E, on problems in TPTP's language."""
import re
import subprocess
import time
from pathlib import Path

from measure import require, table
from peers import Peers

SECONDS = 10
VERDICTS = {"Theorem": "true", "Unsatisfiable": "true",
            "CounterSatisfiable": "false", "Satisfiable": "false"}


def verdict(command: list[str | Path]) -> tuple[str | None, float]:
    start = time.perf_counter()
    output = subprocess.run(command, capture_output=True, text=True, check=False).stdout
    status = re.search(r'(?:SZS status |"szs_status": ?")(\w+)', output)
    return VERDICTS.get(status[1]) if status else None, time.perf_counter() - start


def suite(ski: Path, peers: Peers) -> None:
    folder = peers.col or Path(__file__).parent / "workloads/equations"
    lines = (folder / "status.txt").read_text().splitlines()
    truths = dict(line.split()[:2] for line in lines if line and not line.startswith("#"))
    provers: dict[str, list[str | Path]] = {
        "`ski solve`": [ski, "solve", "--json", f"--timeout={SECONDS}"]}
    if peers.eprover:
        provers["E, `--auto`"] = [peers.eprover, "--auto", "--silent", f"--cpu-limit={SECONDS}"]
    rows = []
    for prover, command in provers.items():
        times: dict[str, list[float]] = {"true": [], "false": []}
        for name, truth in truths.items():
            if truth not in times:
                continue
            found, elapsed = verdict([*command, folder / f"{name}.p"])
            require(found in (None, truth), f"{prover} on {name}")
            if found:
                times[truth].append(elapsed)
        counts = [f"{len(times[truth])} of {list(truths.values()).count(truth)}" for truth in times]
        rows.append([prover, *counts, f"{sum(times['true']):.2f}",
                     f"{max(times['true'], default=0):.2f}"])
    table(f"Equations, {SECONDS} s each",
          ["Prover", "proved", "refuted", "seconds for its proofs", "the longest"], rows)
