"""What a profile finds, and what is said of a program that is stopped."""
import json
import signal
import tempfile
import unittest
from pathlib import Path

from support import read_until, ski, start

REPORT = """\
# ski: prelude
import std/text
numbered n line = concat [show n, " ", line, "\\n"]
render texts = foldl append "" texts
is_even n = if iszero n then true else is_odd (pred n)
is_odd n = if iszero n then false else is_even (pred n)
main = interact (\\text. render (zipwith numbered (from 1) (words text)))
"""


class Profile(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        (self.folder / "report.ski").write_text(REPORT)

    def rows(self, *arguments, stdin=b""):
        done = ski("run", "--profile", "--json", *arguments, stdin=stdin, cwd=self.folder)
        self.assertEqual(done.stdout, ski("run", *arguments, stdin=stdin, cwd=self.folder).stdout)
        rows = json.loads(done.stderr)["profile"]["rows"]
        # Allocation, unlike time, is the same on every run.
        return sorted(rows, key=lambda row: -row["bytes_allocated"])

    def test_a_quadratic_append_is_charged_to_its_caller(self):
        for engine in ["auto", "portable"]:
            first, *others = self.rows("report.ski", "--engine", engine, stdin=b"word " * 700)
            self.assertEqual((first["library_function"], first["name"], first["file"],
                              first["line"]), ("append", "render", "report.ski", 4))
            self.assertGreater(first["bytes_allocated"],
                               5 * sum(row["bytes_allocated"] for row in others))

    def test_definitions_that_refer_to_each_other_have_their_own_names(self):
        rows = self.rows("-l", "report.ski", 'print (is_even 300000 "yes" "no")')
        self.assertIn((rows[0]["name"], rows[0]["line"]), [("is_even", 5), ("is_odd", 6)])
        self.assertFalse([row for row in rows if "mutual" in row["name"]])

    def test_a_definition_that_only_adds_is_charged(self):
        fib = "fib n = if lt n 2 then n else add (fib (sub n 1)) (fib (sub n 2))"
        first, *others = self.rows("-p", fib + "; main input = print (show (fib 27))")
        self.assertEqual((first["name"], first["library_function"] or None), ("fib", None))
        self.assertGreater(first["bytes_allocated"],
                           5 * sum(row["bytes_allocated"] for row in others))

    def test_a_stopped_run_has_its_profile_and_a_note(self):
        done = ski("run", "--profile", "--max-steps", "3000000", "report.ski",
                   stdin=b"word " * 5000, cwd=self.folder)
        self.assertEqual(done.returncode, 3)
        self.assertIn(b"note: the program was running render (report.ski:4)", done.stderr)
        self.assertIn(b"append, called by render (report.ski:4)", done.stderr)

    def test_the_note_on_a_library_function_points_to_the_profile(self):
        done = ski("run", "--max-steps", "3000000", "report.ski", stdin=b"word " * 5000,
                   cwd=self.folder)
        self.assertRegex(done.stderr, rb"running foldr \(prelude:\d+\).*use --profile")

    def test_an_interruption_has_the_note_too(self):
        (self.folder / "spin.ski").write_text(
            '# ski: prelude\nspin n = spin n\nmain = print (append "started" (spin 0))')
        with start("run", "spin.ski", cwd=self.folder) as process:
            read_until(process.stdout.fileno(), b"started")
            process.send_signal(signal.SIGINT)
            self.assertIn(b"running spin (spin.ski:2)", process.stderr.read())
        self.assertEqual(process.returncode, 130)

    def test_the_graph_reducer_has_none(self):
        done = ski("run", "--profile", "--engine", "graph", "report.ski", cwd=self.folder)
        self.assertEqual((done.returncode, done.stdout), (2, b""))
