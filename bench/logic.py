"""Published counts of theorems and typable terms, shortest proofs, and typing at two sizes."""
import json
import subprocess
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from measure import measure, output_of, require, seconds, succeed, table
from peers import Peers


def formulas(arrows: int, atoms: int = 0) -> Iterator[tuple[str, int]]:
    """Each formula up to renaming, and how many atoms are in use after it."""
    if arrows == 0:
        yield from ((chr(97 + atom), max(atoms, atom + 1)) for atom in range(atoms + 1))
    for left in range(arrows):
        for premise, used in formulas(left, atoms):
            for conclusion, total in formulas(arrows - 1 - left, used):
                yield f"({premise} -> {conclusion})", total


@cache
def sk_terms(leaves: int) -> list[str]:
    return ["s", "k"] if leaves == 1 else [
        f"`{f}{a}" for left in range(1, leaves) for f in sk_terms(left)
        for a in sk_terms(leaves - left)]


def answers(ski: Path, command: str, text: bytes) -> list[bytes]:
    done = subprocess.run([ski, command], input=text, capture_output=True, check=False)
    return done.stdout.splitlines()


def suite(ski: Path, _: Peers) -> None:
    rows = []
    text = "\n".join(formula for formula, _ in formulas(6)).encode()
    lines = answers(ski, "prove", text)
    theorems = sum(not line.startswith(b"not provable") for line in lines)
    require((len(lines), theorems) == (115_764, 27_406), "theorems with six arrows")
    rows.append(["115,764 formulas with six arrows", "27,406 theorems",
                 f"{measure([ski, 'prove'], text).seconds:.3g}"])

    for leaves, expected in [(7, 10_699), (8, 63_567)]:
        text = "\n".join(sk_terms(leaves)).encode()
        require(len(answers(ski, "type", text)) == expected, f"typable terms of {leaves} leaves")
        rows.append([f"all SK terms of {leaves} leaves", f"{expected:,} typable",
                     f"{measure([ski, 'type'], text).seconds:.3g}"])

    command: list[str | Path] = [ski, "prove", "--shortest", "--json",
                                 "(a -> b -> c) -> (a -> c -> d) -> a -> b -> d"]
    result = json.loads(output_of(command))
    require(result["minimal"] and result["leaves"] == 13, "the 13-leaf proof")
    rows.append(["`--shortest`", "13 leaves, minimal", seconds(succeed(command))])

    for leaves in [100_000, 1_000_000]:
        numeral = "S(S(KS)K)(" * (leaves // 5) + "I" + ")" * (leaves // 5)
        run = succeed([ski, "type"], numeral.encode())
        require(run.output == b"(a -> a) -> a -> a\n", "a numeral's type")
        rows.append([f"a numeral of {leaves:,} leaves", "typed", seconds(run)])
    table("Logic, seconds", ["Input", "Result", "time"], rows)
