"""A flag works or is refused: every option of every command changes something, or gets a note."""
import re
import tempfile
import unittest
from pathlib import Path

from support import ski

FILES = {
    "library.ski": "twice f x = f (f x)\n",
    "term.ski": "K other input\n",
    "tests.ski": "test: I = K\n",
    "formula.txt": "p -> q -> q\n",
    "derivation.txt": "I other -> other\n",
    "equation.txt": "F x y = x\n",
    "keep.exercise": "task: Keep.\ncheck: answer x y = x\n",
    "program.lazy": "SI(K(KI))\n",
}
# For each command, inputs of which at least one shows what each option does.
INPUTS = {
    "eval": [["S K K (I xy) twice"], ["K a (S I I (S I I))"], ["add 2 3"], ["*ii"], ["twice f x"],
             ["S K"]],
    "trace": [["K (I xy) (twice add) (I S)"], ["*ii"], ["add 2 3 f x"], ["twice f x"],
              ["id = \\x.x; id a"]],
    "compile": [["\\f g x.f (g x) xy twice add"], ["*ii"]],
    "run": [["interact (take 2)"], ["program.lazy"], ["twice I"], ["I xy"]],
    "test": [["test: twice f x = f (f x)"], ["test: K xy a = x y"], ["test: add 1 1 = 2"],
             ["test: K = S"]],
    "build": [["-o", "out.lazy", "interact (take 2)"], ["-o", "out.lazy", "twice I"],
              ["-o", "out.lazy", "I xy"], ["-o", "out.lazy"], ["I"], ["-o", "out.blc", "I"]],
    "equiv": [["K xy (twice add) (I S)", "S K"], ["twice f x", "f (f x)"], ["add 1 1", "2"],
              ["K", "S"]],
    "type": [["K xy twice add"], ["*ii"]],
    "prove": [["(a -> b) -> (c -> a) -> c -> b"], ["~~a -> a"]],
    "verify": [["S K K xy -> xy"], ["twice f x -> f (f x)"], ["id a -> a"], ["K xy a -> x y"]],
    "check": [["keep.exercise", "S (K K) I"], ["keep.exercise", "I (I (I S))"]],
    "vars": [["K xy twice add"], ["*ii"]],
    "draw": [["K (I xy) (I xy) twice"], ["--steps", "twice f x"], ["id a", "--steps"], ["*ii"],
             ["--steps", "K a (I b)"]],
    "solve": [["K xy a = x y"], ["twice f x = f (f x)"], ["M a = a a"],
              ["exists x. x a a = a a a"]],
    "find": [["F x = x", "--leaves", "3"], ["F xy = xy xy", "--leaves", "3"],
             ["F = twice", "--leaves", "3"], ["F = const", "--leaves", "3"]],
    "census": [["--leaves", "4"]],
}
VALUES = {
    "load": ["library.ski"], "from": ["lazyk", "metamath"], "names": ["letters"],
    "to": ["latex"], "output": ["out.txt"], "as": ["bool"], "strategy": ["applicative"],
    "algorithm": ["turner"], "basis": ["bckw"], "io": ["bits"], "engine": ["native"],
    "dump-after": ["inline"], "certificate": ["out.certificate"], "bits": ["8"],
    "system": ["ml"], "unknowns": ["F,G"],
    "max-nodes": ["3"], "leaves": ["2"], "list": ["normal"], "checkpoint": ["out.checkpoint"],
    "max-steps": ["1"], "max-memory": ["1"], "max-output": ["1"], "timeout": ["1e-9"],
}
FILE_FOR = {"prove": "formula.txt", "verify": "derivation.txt", "find": "equation.txt",
            "run": "program.lazy", "build": "program.lazy", "test": "tests.ski",
            "check": "keep.exercise", "solve": "equation.txt"}
# These choose how the work is done, and must not change the answer. Other tests watch them work.
SAME_ANSWER = {("run", "engine"), ("equiv", "engine"), ("test", "engine"), ("build", "prelude"),
               ("run", "prelude"), ("find", "jobs"), ("census", "jobs"),
               ("find", "no-mpi"), ("census", "no-mpi")}


class Options(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        for name, text in FILES.items():
            (self.folder / name).write_text(text)

    def outcome(self, *arguments):
        done = ski(*arguments, stdin=b"hello", cwd=self.folder)
        written = {path.name: path.read_bytes() for path in self.folder.glob("out.*")}
        for name in written:
            (self.folder / name).unlink()
        return done.returncode, done.stdout, done.stderr, written

    def test_every_pair_of_command_and_option(self):
        commands = re.findall(r"^  ([a-z]+)  ", ski("--help").stdout.decode(), re.MULTILINE)
        self.assertEqual(set(commands), set(INPUTS))
        for command, inputs in INPUTS.items():
            usage = ski(command, "--help").stdout.decode()
            plain = [self.outcome(command, *operands) for operands in inputs]
            for option, value in re.findall(r"^  (?:-., |    )--([a-z-]+)( [A-Z]+)?", usage, re.M):
                if option == "help" or (command, option) in SAME_ANSWER:
                    continue
                values = [FILE_FOR.get(command, "term.ski")] if option == "file" else \
                    VALUES.get(option, ["twice"] if value else [None])
                with self.subTest(command=command, option=option):
                    self.assertTrue(any(
                        self.outcome(command, f"--{option}", *filter(None, [given]), *operands)
                        != before for given in values for operands, before in zip(inputs, plain)))

    def test_a_flag_that_another_makes_idle_gets_a_note(self):
        for option, line in [
                ("strategy", "eval -p --as number --strategy applicative 1"),
                ("to", "eval -p --as number --to latex 1"),
                ("engine", "eval --engine native K"),
                ("json", "eval --json K -o out.skb"),
                ("names", "eval --from jot --names words 1"),
                ("to", "eval --to compact --to latex K"),
                ("algorithm", "compile --to lambda --algorithm tromp K"),
                ("basis", "compile --to bcl --basis bckw K"),
                ("strip", "compile --strip K"),
                ("io", "compile --io bits K"),
                ("to", "compile --to latex K -o out.skb"),
                ("stats", "run --dump --stats K"),
                ("to", "prove --steps --to compact a->a"),
                ("classical", "prove --from metamath --classical 1"),
                ("dot", "draw --dot K -o out.png"),
                ("strategy", "draw --paths --strategy head K"),
                ("max-nodes", "draw --growth --max-nodes 3 K"),
                ("leaves", "find --leaves 2..3 I"),
                ("csv", "census --leaves 2 --list normal --csv")]:
            with self.subTest(line):
                self.assertRegex(self.outcome(*line.split())[2].decode(),
                                 f"note: .*--{option} (has no effect|is given twice)")

    def test_a_limit_counts_as_given_even_at_its_default(self):
        traced = ski("eval", "--max-steps", "2000000000", "--max-output", "10M", "'SII(SII)")
        self.assertIn(b"--max-output", traced.stderr)
        self.assertGreater(traced.stdout.count(b"\n"), 1001)

    def test_the_repl_applies_options_for_one_command(self):
        done = ski(stdin=b":type --prelude --json id\n:draw --growth --max-nodes 3 K\n:defs x\n")
        self.assertIn(b'{"type":"a -> a"}', done.stdout)
        self.assertIn(b"--max-nodes has no effect", done.stderr)
        self.assertIn(b":defs takes no argument", done.stderr)
