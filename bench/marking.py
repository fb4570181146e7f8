"""Marking a class of 300, on one thread and on all, and beside other work."""
import random
import subprocess
import sys
import tempfile
from pathlib import Path

from measure import require, succeed, table
from peers import Peers

STUDENTS = 300
NUMERALS = "allow: λ Y numerals iszero pred succ add mul\nfor: m n in 0, 1, 2, 5\n"
# Each exercise, a right answer and a wrong one.
EXERCISES: dict[str, tuple[str, str, str]] = {
    "neg": ("check: neg true = false\nhidden: neg false = true", r"\b x y.b y x", r"\b x y.y"),
    "swap": ("check: swap x y = y x", "S (K (S I)) K", "S K (K"),
    "plus": (NUMERALS + "check: plus m n = add m n", r"\m n.m succ n", r"\m n.m n"),
    "times": (NUMERALS + "check: times m n = mul m n", r"\m n f.m (n f)", r"\m n.n"),
    "total": (NUMERALS + "check: total n = div (mul n (succ n)) 2",
              r"Y (\f n.iszero n 0 (add n (f (pred n))))", r"\n.mul n n"),
    "fact": (NUMERALS + "check: fact n = product (range 1 n)",
             r"Y (\f n.iszero n 1 (mul n (f (pred n))))", r"\n.n"),
    "proof": ("prove: a -> (a -> b) -> b", r"\a f.f a", r"\a f.a"),
    "strict": ("derive: K a (I (I b))\nstrategy: value",
               "K a (I (I b)) -> K a (I b) -> K a b -> a", "K a (I (I b)) -> a"),
    "lazy": ("derive: S K K a\nstrategy: name", "S K K a -> K a (K a) -> a", "S K K a ->> a"),
    "twice": ("type: \\f x.f (f x)", "(a -> a) -> a -> a", "(a -> b) -> a -> b"),
}
ENDLESS = [r"Y (\f n.iszero n 1 (mul n (f (succ n))))", r"Y (\f n.f (succ n))",
           r"Y (\f n.iszero (succ n) 1 (f (mul 2 (succ n))))", r"Y (\f n.mul (f n) n)",
           r"\n.Y (\f m.iszero m 1 (f (mul m m))) 3", r"(\x.x x x) (\x.x x x)"]


def write_class(scratch: Path) -> None:
    for folder in ("homework", "class"):
        (scratch / folder).mkdir()
    for number, (name, (text, _, _)) in enumerate(EXERCISES.items()):
        (scratch / f"homework/{number}.exercise").write_text(f"task: t\nname: {name}\n{text}\n")
    chance = random.Random(1)
    for student in range(STUDENTS):
        answers = {name: wrong if chance.random() < 0.2 else right
                   for name, (_, right, wrong) in EXERCISES.items()}
        if student % 10 == 0:
            answers["fact"] = ENDLESS[student // 10 % len(ENDLESS)]
        (scratch / f"class/{student:03}.ski").write_text(
            "".join(f"{name} = {answer}\n" for name, answer in answers.items()))


def suite(ski: Path, _: Peers) -> None:
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        write_class(scratch)
        command: list[str | Path] = [ski, "check", "--csv", scratch / "homework", scratch / "class"]
        runs = {"All cores": succeed(command), "One thread": succeed([*command, "-j", "1"])}
        busy = [subprocess.Popen([sys.executable, "-c", "while True: pass"]) for _ in range(4)]
        try:
            runs["All cores, beside four busy processes"] = succeed(command)
        finally:
            for process in busy:
                process.kill()
                process.wait()
    require(len({run.digest for run in runs.values()}) == 1, "the same marks")
    table(f"{STUDENTS} submissions of {len(EXERCISES)} exercises, with 30 endless answers",
          ["Run", "s", "peak MiB"],
          [[name, f"{run.seconds:.1f}", f"{run.peak_mib:.0f}"] for name, run in runs.items()])
