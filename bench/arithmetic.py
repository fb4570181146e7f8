"""Numerals and encoded data against machine integers and data types, and long conversions."""

import math
import shutil
import tempfile
from pathlib import Path

import portable
from measure import WORKLOADS, output_of, require, seconds, succeed, summary, table
from peers import Peers

ENCODED = WORKLOADS / "encoded"
UNLIMITED = ["--max-steps", "0", "--timeout", "0"]
# The faster side takes about 0.2 s or more.
SIZES = {"queens": 12, "collatz": 400_000, "tak": 9, "fib": 33}
NURSERIES = ["-A1m", "-A16m"]

PRELUDE_FACTORIAL = "fix (\\f n.iszero n 1 (mul n (f (pred n)))) 1000"
TEXTBOOK_FACTORIALS = {"textbook, the usual predecessor": "by short_pred thousand",
                       "textbook, a predecessor by pairs": "by pair_pred thousand",
                       "textbook, iterating on pairs": "by_pairs thousand"}
LOOPS = {"times 123456789 987654321": 123456789 * 987654321,
         "before 1000000000000": 10**12 - 1,
         "half 1000000000001": 10**12 // 2,
         "fibonacci 100": 354224848179261915075,
         "value (pow 2 40 up (zeros 42))": 2**40}


def against_haskell(ski: Path, ghc: str) -> None:
    rows = []
    ratios = []
    with tempfile.TemporaryDirectory() as scratch:
        direct = Path(scratch) / "direct"
        output_of([ghc, "-O2", "-rtsopts", "-outputdir", scratch, "-o", direct,
                   ENCODED / "direct.hs"])
        for name, size in SIZES.items():
            theirs = min((succeed([direct, name, str(size), "+RTS", nursery], repeats=5)
                          for nursery in NURSERIES), key=lambda run: run.seconds)
            ours = succeed([ski, "eval", *UNLIMITED, "-l", ENCODED / f"{name}.ski",
                            "--as", "number", f"job {size}"], repeats=5)
            require(ours.output == theirs.output, name)
            ratios.append((name, ours.seconds / theirs.seconds))
            rows.append([f"`{name}` of {size:,}", seconds(theirs), seconds(ours),
                         f"{ratios[-1][1]:.2f}×"])
    table("Against `direct.hs`, seconds", ["Workload", "GHC", "ski", "times its time"],
          [*rows, ["geometric mean", "", "", summary(ratios, 2)]])


def factorials(ski: Path) -> None:
    textbook = (ENCODED / "textbook.ski").read_text()
    texts = {"the prelude": "# ski: prelude\n" + PRELUDE_FACTORIAL,
             **{name: textbook + term for name, term in TEXTBOOK_FACTORIALS.items()}}
    expected = str(math.factorial(1000))
    answers = portable.in_playground([{"command": "eval", "text": text, "options": {"as": "number"}}
                                      for text in texts.values()])
    rows = []
    for index, (name, text) in enumerate(texts.items()):
        run = succeed([ski, "eval", "--as", "number"], text.encode(), repeats=9)
        require(run.output.decode() == expected + "\n", name)
        require(not answers or expected in answers[index].reply, f"{name}, in the browser")
        rows.append([name, seconds(run), f"{answers[index].seconds:.3g}" if answers else "–"])
    table("The factorial of 1000, seconds", ["Definitions", "ski eval", "Chromium"], rows)


def loops(ski: Path) -> None:
    rows = []
    for term, value in LOOPS.items():
        run = succeed([ski, "eval", "-l", ENCODED / "loops.ski", term], repeats=9)
        require(run.output == b"%d\n" % value, term)
        rows.append([f"`{term}`", f"{1000 * run.seconds:.1f}"])
    table("Loops of `loops.ski`", ["Term", "ms"], rows)


def conversions(ski: Path, peers: Peers) -> None:
    rows = []
    for name, argument, terms in [("Two numerals", "nat", ["left", "right"]),
                                  ("With a free function", "free", ["left (f a)", "right (f a)"])]:
        ours = succeed([ski, "equiv", "-l", ENCODED / "spines.ski", *terms], repeats=5)
        row = [name, seconds(ours), f"{ours.peak_mib:.0f}", "–", "–"]
        if peers.conversion:
            theirs = succeed([peers.conversion, argument], repeats=5)
            require(theirs.output == b"True\n", f"the peer on {name}")
            row[-2:] = [seconds(theirs), f"{theirs.peak_mib:.0f}"]
        rows.append(row)
    # Here no repetition can be cancelled, so every level is compared.
    walked = succeed([ski, "equiv", "-l", ENCODED / "spines.ski",
                      "left (\\x.f (g x)) (f z)", "f (right (\\x.g (f x)) z)"])
    rows.append(["Two functions in turn, out of step", seconds(walked), f"{walked.peak_mib:.0f}",
                 "–", "–"])
    table("`ski equiv` on spines of ten million",
          ["Terms", "seconds", "MiB", "Haskell, seconds", "MiB"], rows)


def suite(ski: Path, peers: Peers) -> None:
    if ghc := shutil.which("ghc"):
        against_haskell(ski, ghc)
    else:
        print("\nHaskell is not measured: that needs ghc.")
    factorials(ski)
    loops(ski)
    conversions(ski, peers)
