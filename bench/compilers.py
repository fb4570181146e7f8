"""Bracket abstraction at two sizes, β-normal forms, and other people's λ files."""
import hashlib
import re
import subprocess
from collections.abc import Callable
from pathlib import Path

from measure import measure, output_of, require, seconds, succeed, table
from peers import Peers

ALGORITHMS = ["naive", "eta", "tromp", "turner", "kiselyov", "bulk", "best"]
NO_LIMITS = ["--timeout", "0", "--max-memory", "0", "--max-output", "0"]


def wide(size: int) -> str:
    """Three variables over a long body: the output is linear for every algorithm."""
    return "\\a b c." + "".join(f"{'abc'[i * i % 7 % 3]} v{i} (" for i in range(size)) + "a" \
        + ")" * size


def nested(size: int) -> str:
    """Many binders, each used once and near by."""
    return "".join(f"\\x.x v{i} (" for i in range(size)) + "K" + ")" * size


def reversal(size: int) -> str:
    """Linear only for bulk combinators."""
    names = [f"x{i}" for i in range(size)]
    return f"\\{' '.join(names)}.{' '.join(reversed(names))}"


def scaling(ski: Path) -> None:
    rows = []
    shapes: list[tuple[Callable[[int], str], list[str]]] = [
        (wide, ALGORITHMS), (nested, ALGORITHMS), (reversal, ["bulk"])]
    for shape, algorithms in shapes:
        for algorithm in algorithms:
            command: list[str | Path] = [
                ski, "compile", "--algorithm", algorithm, "--to", "shared", *NO_LIMITS]
            small, large = (succeed(command, shape(size).encode()) for size in [20_000, 200_000])
            rows.append([shape.__name__, f"`{algorithm}`", seconds(small), seconds(large),
                         f"{large.seconds / small.seconds:.1f}×",
                         f"{large.peak_mib / small.peak_mib:.1f}×"])
    table("`ski compile` at 20,000 and 200,000 parts, seconds",
          ["Term", "Algorithm", "small", "large", "time", "memory"], rows)


def in_nf_notation(bits: bytes) -> bytes:
    """nf.c prints a backslash for λ, a backtick for application, and indices from 0."""
    symbols = {b"00": b"\\", b"01": b"`"}
    return re.sub(rb"0[01]|1+0", lambda code: symbols.get(code[0]) or bytes([46 + len(code[0])]),
                  bits)


def normal_forms(ski: Path, peers: Peers) -> None:
    definitions = ("let two = \\f x.f (f x); five = \\f x.f (f (f (f (f x))));"
                   "mul = \\a b f x.a (b f) x; ten = mul two five; hundred = mul ten ten;"
                   "leaf = \\l n.l; node = \\a b l n.n a b in ")
    terms = {"numeral 5,000,000": ("mul five (mul hundred (mul hundred hundred))", 5_000_000),
             "tree of 2,097,151 nodes": ("mul two ten (\\t.node t t) leaf", 2**20)}
    rows = []
    for name, (body, twos) in terms.items():
        bits = output_of([ski, "compile", "--to", "blc", definitions + body]).strip()
        command: list[str | Path] = [ski, "eval", "--from", "blc", "--to", "debruijn"]
        require(output_of(command, bits).count(b"2") == twos, name)
        ours = succeed(command, bits)
        graph = succeed([*command, "--engine", "graph"], bits)
        peer = None
        if peers.nf:
            peer = measure([peers.nf, "-b", "-x"], bits, peer=True)
            expected = in_nf_notation(output_of([*command[:-1], "blc"], bits))
            require(peer.digest == hashlib.sha256(expected).digest(), f"nf.c on {name}")
        rows.append([name, seconds(peer), seconds(graph), seconds(ours),
                     f"{peer.seconds / ours.seconds:.1f}×" if peer else "–"])
    table("β-normal forms, printed, seconds", ["Term", "nf.c", "graph", "auto", "speed-up"], rows)


def real_files(ski: Path, peers: Peers) -> None:
    def loads(path: Path) -> bool:
        return subprocess.run([ski, "compile", "--algorithm", "bulk", "--to", "shared", path],
                              capture_output=True, check=False).returncode == 0

    rows = []
    for name, folder in [("tromp/AIT", peers.ait_repo),
                         ("lambda-n-ways", peers.n_ways_repo and peers.n_ways_repo / "lams")]:
        if folder:
            files = sorted(folder.rglob("*.lam"))
            rows.append([f"{name}: files that load", sum(map(loads, files)), len(files)])
    if peers.n_ways_repo:
        pairs: list[tuple[bytes, bytes]] = []
        for answers in sorted(peers.n_ways_repo.glob("lams/*.nf.lam")):
            terms = answers.with_name(answers.name.replace(".nf.", "."))
            pairs += zip(output_of([ski, "eval", "--to", "debruijn", terms]).splitlines(),
                         output_of([ski, "compile", "--to", "debruijn", answers]).splitlines(),
                         strict=True)
        rows.append(["lambda-n-ways: normal forms that match", sum(a == b for a, b in pairs),
                     len(pairs)])
    if rows:
        table("Other people's files", ["What", "count", "of"], rows)


def suite(ski: Path, peers: Peers) -> None:
    real_files(ski, peers)
    normal_forms(ski, peers)
    scaling(ski)
