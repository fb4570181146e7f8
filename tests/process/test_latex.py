import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from support import PATIENCE, ski

NAMES = "Γ Δ Θ Λ Ξ Π Σ Υ Φ Ψ Ω Α Β Ε Ζ Η Μ Ν Ο Ρ Τ Χ α ο ς ω B*' x₁₂' x1' is_zero is-nil? é ð я 漢"


@unittest.skipUnless(shutil.which("pdflatex"), "pdflatex is not installed")
class Latex(unittest.TestCase):
    def test_everything_printed_compiles(self):
        results = [ski("compile", "--to", "latex", f"f {NAMES} B* S' ι S2"),
                   ski("trace", "--beta", "--to", "latex", "(λΩ xs.xs Ω) Γ"),
                   ski("prove", "--steps", "--to", "latex", "Γ -> ~Γ -> long_name")]
        self.assertEqual([done.returncode for done in results], [0, 0, 0])
        body = "".join(f"\\[{done.stdout.decode()}\\]\n" for done in results)
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        (folder / "all.tex").write_text(
            f"\\documentclass{{article}}\\begin{{document}}\n{body}\\end{{document}}\n", "utf-8")
        done = subprocess.run(["pdflatex", "-halt-on-error", "-no-shell-escape", "all.tex"],
                              cwd=folder, stdin=subprocess.DEVNULL, capture_output=True,
                              timeout=PATIENCE, check=False)
        self.assertEqual(done.returncode, 0, done.stdout[-600:])
