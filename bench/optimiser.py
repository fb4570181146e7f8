"""What compile --optimise saves, how long it takes, and what it does to a program's speed."""
import tempfile
import time
from pathlib import Path

from measure import EXAMPLES, Command, output_of, require, run_once, succeed, summary, table
from peers import Peers

# Each has its input, and how much of its output is waited for.
PROGRAMS: dict[str, tuple[bytes, int | None]] = {
    "hello": (b"", None),
    "primes": (b"", 1500),
    "sort": (b"".join(b"%d\n" % (i * 7919 % 1000) for i in range(400)), None),
    "brainfuck": (b"++++++++[>++++++++[>++++++++[>+>+<<-]<-]<-]>>>+.", None),
    "calculator": (b"(12 + 30) * 7 - 100 / 3\n" * 60, None),
}


def examples(ski: Path, scratch: Path) -> None:
    rows, ratios = [], []
    for name, (stdin, limit) in PROGRAMS.items():
        source = EXAMPLES / f"{name}.ski"
        best, small = scratch / "best.lazy", scratch / "small.lazy"
        output_of([ski, "compile", "--algorithm", "best", source, "-o", best])
        work = succeed([ski, "compile", "--optimise", source, "-o", small], repeats=1)
        before, after = (sum(map(path.read_text().count, "ski")) for path in (best, small))
        plain, optimised = (succeed([ski, "run", path], stdin, limit) for path in (best, small))
        require(plain.digest == optimised.digest, name)
        ratios.append((name, after / before))
        rows.append([f"`{name}`", before, after, f"{after / before:.2f}×", f"{work.seconds:.1f}",
                     f"{optimised.seconds / plain.seconds:.1f}×"])
    rows.append(["geometric mean", "", "", summary(ratios, 2), "", ""])
    table("Lazy K, leaves",
          ["Program", "`best`", "`--optimise`", "size", "seconds", "run time"], rows)


def bits(command: Command) -> tuple[int, float]:
    """The length of the last line, and the seconds."""
    start = time.perf_counter()
    return len(output_of(command).split()[-1]), time.perf_counter() - start


def tromps_files(ski: Path, repo: Path, optimiser: Path | None) -> None:
    interpreter = repo / "ait/SKint.lam"
    before, _ = bits([ski, "compile", "--algorithm", "best", "--to", "bcl", interpreter])
    after, seconds = bits([ski, "compile", "--optimise", "--to", "bcl", interpreter])
    table("Binary combinatory logic, bits", ["Program", "`best`", "`--optimise`", "seconds"],
          [["`SKint.lam`", before, after, f"{seconds:.1f}"]])
    if not optimiser:
        return
    ratios, slowest, unfinished = [], 0.0, 0
    for path in sorted(repo.glob("**/*.lam")):
        if run_once([optimiser, "blc", path], peer=True, patience=5).status != 0:
            unfinished += 1
            continue
        ours, seconds = bits([ski, "compile", "--optimise", "--to", "blc", path])
        ratios.append((str(path), ours / len(output_of([optimiser, "blc", path]).strip())))
        slowest = max(slowest, seconds)
    table("Binary λ-calculus, against the optimiser of tromp/AIT",
          ["Size", "smaller", "larger", "left out, as it did not finish", "slowest, seconds"],
          [[summary(ratios, 3), sum(ratio < 1 for _, ratio in ratios),
            sum(ratio > 1 for _, ratio in ratios), unfinished, f"{slowest:.1f}"]])


def suite(ski: Path, peers: Peers) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        examples(ski, Path(scratch))
    if peers.ait_repo:
        tromps_files(ski, peers.ait_repo, peers.blc)
