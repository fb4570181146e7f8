"""Every exercise of the course can be solved at its stated size, and can be failed."""
import json
import unittest
from pathlib import Path

from support import ski

ROOT = Path(__file__).resolve().parents[2]
ANSWERS = [line.split("\t") for line in
           (ROOT / "tests/course_answers.tsv").read_text().splitlines()[1:]]


class Course(unittest.TestCase):
    def test_each_exercise_has_its_answers(self):
        self.assertEqual([name for name, *_ in ANSWERS],
                         sorted(path.stem for path in (ROOT / "course").glob("*.exercise")))

    def test_right_and_wrong_answers(self):
        for name, right, wrong in ANSWERS:
            with self.subTest(name):
                exercise = str(ROOT / f"course/{name}.exercise")
                done = ski("check", "--json", exercise, right)
                self.assertEqual((done.returncode, done.stderr), (0, b""))
                verdict = json.loads(done.stdout)
                if "smallest" in verdict:
                    self.assertEqual(verdict["leaves"], verdict["smallest"])
                done = ski("check", "--json", exercise, wrong)
                self.assertEqual(done.returncode, 1)
                self.assertNotIn("not allowed", json.loads(done.stdout)["reason"])
