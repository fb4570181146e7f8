"""The standard library, the types of the prelude, and slips in the examples."""
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from support import SKI, ski

ROOT = Path(__file__).resolve().parents[2]
# The file, the right text, and the slip, of which the error has to mark a part.
SLIPS = [
    # A missing argument.
    ("sort.ski", "sortby leqtext (lines text)", "sortby (lines text)"),
    ("primes.ski", "(clear n rest)", "(clear rest)"),
    ("calculator.ski", "keepright (sign c) (succeed meaning)", "keepright (sign c) succeed"),
    ("brainfuck.ski", "(place (mod (head input) 256))", "(place (mod (head input)))"),
    ("lisp/evaluator.ski", "(map::lookup leqtext name locals)", "(map::lookup name locals)"),
    ("lisp/main.ski", "(_error why) (_run globals rest)", "(_error why) (_run rest)"),
    ("lisp/primitives.ski", "(foldl operation first rest)", "(foldl operation rest)"),
    # Two arguments swapped.
    ("primes.ski", "(map show primes)", "(map primes show)"),
    ("calculator.ski", "parse (keepright spaces expression) line",
     "parse line (keepright spaces expression)"),
    ("brainfuck.ski", "(Cells cell left)", "(Cells left cell)"),
    ("lisp/evaluator.ski", "(Closure words body locals)", "(Closure body words locals)"),
    ("lisp/main.ski", "insert leqtext name value globals", "insert leqtext value name globals"),
    ("lisp/reader.ski", "withdefault (Symbol word) (mapoption Number (readint word))",
     "withdefault (mapoption Number (readint word)) (Symbol word)"),
    # A wrong branch.
    ("calculator.ski", "Parsed value -> showint value", "Parsed value -> value"),
    ("brainfuck.ski", "then 255 else pred n", "then false else pred n"),
    ("lisp/value.ski", "else Items nil", "else nil"),
    ("lisp/primitives.ski", "else Fine (select items)", "else select items"),
    # An argument too many, and brackets left out.
    ("sort.ski", "unlines (sortby leqtext (lines text))", "unlines (sortby leqtext lines text)"),
    ("primes.ski", "else primes_after (succ n) rest", "else primes_after (succ n) n rest"),
    ("lisp/evaluator.ski", "(eq (length items) (succ count))", "(eq (length items) succ count)"),
]
# Their terms have other types than these, or none, so their signatures are taken on trust.
TRUSTED = {"fst", "snd", "Y", "Z", "theta", "sub", "leq", "eq", "div", "mod", "head", "tail",
           "exit"}


class Programs(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def test_the_library_and_the_examples_pass_their_tests(self):
        done = ski("test", ROOT / "std", ROOT / "examples")
        self.assertEqual((done.returncode, done.stderr), (0, b""))
        self.assertRegex(done.stdout.decode(), r"\A\d{3} passed, 0 failed\n\Z")

    def test_the_reference_page_is_current(self):
        page = subprocess.run([sys.executable, ROOT / "std/reference.py"], capture_output=True,
                              check=True).stdout
        self.assertEqual(page, (ROOT / "docs/library.md").read_bytes(), "run scripts/library-page")

    def test_no_name_of_the_library_hides_one_of_the_prelude(self):
        def names(path):
            return set(re.findall(r"^([a-z]\w*) ", path.read_text(), re.M)) - {"test", "import"}

        prelude = names(ROOT / "prelude/prelude.ski")
        for module in (ROOT / "std").glob("*.ski"):
            self.assertEqual(names(module) & prelude, set(), module)

    def test_the_prelude_has_its_signatures(self):
        text = "".join((ROOT / "prelude" / name).read_text()
                       for name in ["signatures.ski", "prelude.ski"])
        errors = ski("eval", "-p", stdin=text.encode()).stderr.decode()
        lines = text.splitlines()
        faulty = {lines[int(line) - 1].split()[0]
                  for line in re.findall(r"^<stdin>:(\d+):\d+: error", errors, re.M)}
        self.assertEqual(faulty, TRUSTED)

    def test_without_the_web_engine_a_page_says_how_to_get_it(self):
        (self.folder / "bin").mkdir()
        done = subprocess.run([shutil.copy(SKI, self.folder / "bin"), "build", "I", "-o", "i.html"],
                              cwd=self.folder, capture_output=True, check=False)
        self.assertEqual(done.returncode, 2)
        self.assertIn(b"scripts/web --build", done.stderr)
        self.assertFalse((self.folder / "i.html").exists())

    def test_each_slip_is_marked(self):
        for name, right, wrong in SLIPS:
            with self.subTest(wrong):
                shutil.copytree(ROOT / "examples", self.folder, dirs_exist_ok=True)
                path = self.folder / name
                before, after = path.read_text().split(right)
                path.write_text(before + wrong + after)
                done = ski("run", "lisp/main.ski" if "/" in name else name, "--timeout", "5",
                           cwd=self.folder)
                self.assertEqual(done.returncode, 2)
                first, _, marks = done.stderr.decode().splitlines()[:3]
                place = re.match(r"(.*):(\d+):(\d+): error: expected .*, but found ", first)
                self.assertEqual(place.group(1, 2), (name, str(before.count("\n") + 1)))
                begin, start = int(place[3]) - 1, len(before) - before.rfind("\n") - 1
                self.assertLess(begin, start + len(wrong))
                self.assertGreater(begin + marks.count("^") + marks.count("~"), start)
