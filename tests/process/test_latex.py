import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from support import PATIENCE, ski

NAMES = "Γ Δ Θ Λ Ξ Π Σ Υ Φ Ψ Ω Α Β Ε Ζ Η Μ Ν Ο Ρ Τ Χ α ο ς ω B*' x₁₂' x1' is_zero is-nil? é ð я 漢"


@unittest.skipUnless(shutil.which("pdflatex"), "pdflatex is not installed")
class Latex(unittest.TestCase):
    def printed(self, *arguments, status=0):
        done = ski(*arguments, "--to", "latex")
        self.assertEqual(done.returncode, status, done.stderr)
        return done.stdout.decode()

    def test_formulas_compile(self):
        results = [self.printed("compile", f"f {NAMES} B* S' ι S2"),
                   self.printed("trace", "--beta", "(λΩ xs.xs Ω) Γ"),
                   self.printed("trace", "--explain", "--beta", "my_Ω x y = y x; my_Ω y B*"),
                   self.printed("trace", "--explain", "--strategy", "need", "(λx_1.x_1 x_1) (I I)"),
                   self.printed("trace", "--explain", "--stack", "S K K x"),
                   self.printed("type", "--steps", "K long_name"),
                   self.printed("prove", "--steps", "Γ -> ~Γ -> long_name")]
        self.assert_compiles("", "".join(f"\\[{text}\\]\n" for text in results))

    def test_trees_compile(self):
        if subprocess.run(["kpsewhich", "bussproofs.sty"], capture_output=True,
                          check=False).returncode != 0:
            self.skipTest("bussproofs is not installed")
        program = ("data T_1 a = A | B_ a; f_1 t = let go n = go n in case t of A -> [1, 2, 3, 4, "
                   "5, 6, 7, 8, 9, 10] | B_ x -> if x then \"#$%&_{}~^\\\\λ\" else [2 succ 'a']")
        trees = [self.printed("type", "--tree", "λf:A_1->Γ. λx. f x x", status=1),
                 self.printed("type", "--tree", "-p", "--system", "ml", program),
                 *(self.printed("type", "--tree", f"λf. f {name}") for name in NAMES.split())]
        for strategy in ["normal", "value", "need", "hybrid-applicative"]:
            trees.append(self.printed("trace", "--tree", "--strategy", strategy,
                                      "my_id = λx'.x'; B* my_id I (λΩ y.I Ω) I a"))
        self.assert_compiles("\\usepackage{bussproofs}", "".join(trees))

    def test_a_tree_that_tex_cannot_set_gets_a_note(self):
        self.assertIn(b"too wide", ski("type", "--tree", "--to", "latex", f"g {NAMES}").stderr)

    def assert_compiles(self, preamble, body):
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        (folder / "all.tex").write_text(
            f"\\documentclass{{article}}{preamble}\\begin{{document}}\n{body}\\end{{document}}\n",
            "utf-8")
        done = subprocess.run(["pdflatex", "-halt-on-error", "-no-shell-escape", "all.tex"],
                              cwd=folder, stdin=subprocess.DEVNULL, capture_output=True,
                              timeout=PATIENCE, check=False)
        self.assertEqual(done.returncode, 0, done.stdout.decode(errors="replace")[-600:])
