"""The census and the search for smallest terms, on threads and on MPI ranks."""
import json
import shutil
import subprocess
from pathlib import Path

from measure import require, seconds, succeed, table
from peers import Peers

# Shared memory and loopback only.
MPIRUN = ["mpirun", "--allow-run-as-root", "--mca", "pml", "ob1", "--mca", "btl", "self,vader",
          "--mca", "oob_tcp_if_include", "lo"]
SMALLEST = {"F x = x": 3, "F x y z = x (y z)": 4, "F x y = x y y": 4, "F n f x = f (n f x)": 5,
            "F x = x x": 6, "F x y = y x": 7, "F x y z = x z y": 10, "F f = f (F f)": 12}


def smallest_terms(ski: Path) -> None:
    rows = []
    for equation, leaves in SMALLEST.items():
        run = succeed([ski, "find", "--json", "--to", "compact", equation])
        result = json.loads(run.output)
        require(result["leaves"] == leaves, equation)
        rows.append([f"`{equation}`", f"`{result['result']}`", leaves, result["undecided"],
                     seconds(run)])
    table("`ski find`", ["Equation", "Term", "leaves", "undecided", "seconds"], rows)
    hopeless = subprocess.run([ski, "find", "--json", "F a b c d e = e d c b a"],
                              capture_output=True, check=False).stdout.splitlines()[0]
    print(f"\nA minute exhausts {json.loads(hopeless)['exhausted_leaves']} leaves.")


def census(ski: Path) -> None:
    done = succeed([ski, "census", "--basis", "s", "--leaves", "7..10", "--json"], repeats=1)
    counts = [json.loads(line) for line in done.output.splitlines()]
    require([row["terms"] - row["halting"] for row in counts] == [2, 41, 276, 1481], "S terms")
    rows = []
    jobs: dict[str, list[str | Path]] = {
        "census, 10 leaves": [ski, "census", "--leaves", "10"],
        "find, a fixed-point combinator": [ski, "find", "F f = f (F f)"]}
    for name, job in jobs.items():
        pairs = {"threads": [succeed([*job, "--jobs", count]) for count in "12"]}
        if shutil.which("mpirun") and ski.with_name("ski-mpi").exists():
            pairs["ranks"] = [succeed([*MPIRUN, "-n", count, *job]) for count in "12"]
        for kind, (one, two) in pairs.items():
            require(one.digest == two.digest == pairs["threads"][0].digest, f"{name} on {kind}")
            gain = one.seconds / two.seconds
            rows.append([name, kind, seconds(one), seconds(two), f"{gain:.2f}×"])
    table("One worker and two, seconds", ["Job", "Workers", "one", "two", "speed-up"], rows)


def suite(ski: Path, _: Peers) -> None:
    smallest_terms(ski)
    census(ski)
