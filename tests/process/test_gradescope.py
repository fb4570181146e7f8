"""The recipe for Gradescope, in the folders that its specification describes."""
import json
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from support import PATIENCE, SKI

RECIPE = Path(__file__).resolve().parents[2] / "examples/gradescope"
FORMATS = {"text", "html", "simple_format", "md", "ansi"}
# The keys that the specification has, with the type or the values of each.
TOP = {"score": (int, float), "execution_time": (int, float), "output": str,
       "output_format": FORMATS, "test_output_format": FORMATS, "test_name_format": FORMATS,
       "tests": list}
TEST = {"score": (int, float), "max_score": (int, float), "status": {"passed", "failed"},
        "name": str, "number": str, "output": str}


class Gradescope(unittest.TestCase):
    def assert_fits(self, fields, allowed):
        for key, value in fields.items():
            if isinstance(allowed[key], set):
                self.assertIn(value, allowed[key])
            else:
                self.assertIsInstance(value, allowed[key])

    def test_the_recipe_writes_results(self):
        root = Path(self.enterContext(tempfile.TemporaryDirectory()))
        shutil.copytree(RECIPE, root / "source")
        shutil.copyfile(SKI, root / "source/ski")
        for name, text in {
                "source/homework/a.exercise": "task: t\npoints: 1.5\ncheck: answer x = x\n",
                "source/homework/b.exercise": "task: t\nname: f\nhidden: f secret y = y\n",
                "source/homework/c.exercise": "task: t\ntype: K\n",
                "submission/work/a.ski": "S K K\n",
                "submission/rest.ski": "f = K\nc : <b>\n"}.items():
            (root / name).parent.mkdir(parents=True, exist_ok=True)
            (root / name).write_text(text)
        (root / "results").mkdir()
        for script in ["setup.sh", "run_autograder"]:
            subprocess.run([root / "source" / script], cwd=root, timeout=PATIENCE, check=True)

        text = (root / "results/results.json").read_text()
        results = json.loads(text)
        self.assert_fits(results, TOP)
        for test in results["tests"]:
            self.assert_fits(test, TEST)
        self.assertEqual([(test["name"], test["score"], test["max_score"], test["status"])
                          for test in results["tests"]],
                         [("a", 1.5, 1.5, "passed"), ("f", 0, 1, "failed"), ("c", 0, 1, "failed")])
        self.assertEqual((results["score"], results["test_output_format"]), (1.5, "text"))
        self.assertNotIn("secret", text)
