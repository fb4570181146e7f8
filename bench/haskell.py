"""Ordinary programs against the same algorithms in Haskell."""
import json
import random
import shutil
import tempfile
from collections.abc import Callable
from pathlib import Path

from measure import WORKLOADS, output_of, require, seconds, succeed, summary, table
from peers import Peers

PROGRAMS = WORKLOADS / "programs"


def made_up_words(chance: random.Random, count: int) -> list[str]:
    letters = "eeeeettttaaaooiinnsshhrrdlcumwfgypbvk"
    return ["".join(chance.choices(letters, k=chance.randint(2, 9))) for _ in range(count)]


def prose(chance: random.Random) -> str:
    """A megabyte, in which the n-th commonest word has a share of 1/n, as in English."""
    known = made_up_words(chance, 12_000)
    words = chance.choices(known, [1 / (1 + rank) for rank in range(len(known))], k=160_000)
    return "".join(" ".join(words[at:at + 10]).capitalize() + ".\n"
                   for at in range(0, len(words), 10))


def roads(chance: random.Random) -> str:
    places = 10_000
    return "".join(f"{start} {chance.randrange(places)} {chance.randint(-99, 99)}\n"
                   for start in range(places) for _ in range(5))


def documents(chance: random.Random) -> str:
    words = made_up_words(chance, 500)

    def value(depth: int) -> object:
        if depth == 0 or chance.random() < 0.2:
            return chance.choice([None, True, False, chance.randint(-9999, 99999),
                                  " ".join(chance.sample(words, 3))])
        if chance.random() < 0.4:
            return [value(depth - 1) for _ in range(chance.randrange(6))]
        return {key: value(depth - 1) for key in chance.sample(words, chance.randrange(7))}

    return "".join(json.dumps(value(4)) + "\n" for _ in range(3000))


def misspellings(chance: random.Random) -> str:
    return "".join(" ".join(made_up_words(chance, count)) + "\n" for count in (2000, 150))


INPUTS: dict[str, Callable[[random.Random], str]] = {
    "words": prose,
    "paths": roads,
    "json": documents,
    "life": lambda _: "600\n.##\n##.\n.#.\n",
    "spelling": misspellings,
    "primes": lambda _: "200000\n",
}


def suite(ski: Path, _: Peers) -> None:
    if not (ghc := shutil.which("ghc")):
        print("\nHaskell is not measured: that needs ghc.")
        return
    rows, times, sizes = [], [], []
    for name, make_input in INPUTS.items():
        text = make_input(random.Random(1)).encode()
        with tempfile.TemporaryDirectory() as scratch:
            twin = Path(scratch) / name
            output_of([ghc, "-O2", "-with-rtsopts=-A16m", f"-i{PROGRAMS}", "-outputdir", scratch,
                       "-o", twin, PROGRAMS / f"{name}.hs"])
            theirs = succeed([twin], text, repeats=7)
        ours = succeed([ski, "run", PROGRAMS / f"{name}.ski"], text, repeats=7)
        require(ours.digest == theirs.digest, name)
        times.append((name, ours.seconds / theirs.seconds))
        sizes.append((name, ours.peak_mib / theirs.peak_mib))
        rows.append([f"`{name}`", seconds(theirs), seconds(ours), f"{times[-1][1]:.2f}×",
                     f"{theirs.peak_mib:.0f}", f"{ours.peak_mib:.0f}", f"{sizes[-1][1]:.2f}×"])
    rows.append(["geometric mean", "", "", summary(times, 2), "", "", summary(sizes, 2)])
    table("Against GHC", ["Program", "GHC, s", "ski, s", "time", "GHC, MiB", "ski, MiB", "memory"],
          rows)
