"""Small calls of the Python package, which scripts/test builds beside the program."""
import os
import subprocess
from pathlib import Path

from measure import require, table
from peers import Peers

# The package is built for this interpreter, which need not be the one that runs the benchmarks.
PYTHON = "/usr/bin/python3"
TARGET_MICROSECONDS = 20
# Each has the text of its result. The first is the one with the target.
CALLS = [
    ('ski.parse("S K K x").eval()', "x"),
    ('str(ski.parse("S K K x").eval())', "x"),
    (r'ski.parse(r"(\x y. y x) a f").eval()', "f a"),
    ('S(K)(K)("x").eval()', "x"),
    ('ski.parse("S K K x")', "S K K x"),
    ("S(K)", "S K"),
]
TIMER = """
import statistics, sys, timeit, ski
from ski import S, K
print(eval(sys.argv[1]))
runs = timeit.repeat(sys.argv[1], number=10_000, repeat=15, globals=globals())
print(statistics.median(runs) / 10_000 * 1e6)
"""


def microseconds(package: Path, call: str, expected: str) -> float:
    done = subprocess.run([PYTHON, "-B", "-c", TIMER, call], stdout=subprocess.PIPE, text=True,
                          check=True, env={**os.environ, "PYTHONPATH": str(package)})
    result, time = done.stdout.splitlines()
    require(result == expected, call)
    return float(time)


def suite(ski: Path, _: Peers) -> None:
    package = ski.parent / "python"
    if not any(package.glob("ski/_native*.so")):
        raise SystemExit(f"there is no Python package in {package}; scripts/test builds it")
    times = [microseconds(package, call, expected) for call, expected in CALLS]
    table("Python, microseconds for each call, median of 15 runs of 10,000", ["Call", "time"],
          [[f"`{call}`", f"{time:.1f}"] for (call, _text), time in zip(CALLS, times)])
    verdict = "met" if times[0] < TARGET_MICROSECONDS else "missed"
    print(f"\nThe target for the first, under {TARGET_MICROSECONDS} µs, is {verdict}.")
