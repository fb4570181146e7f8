"""The manual's examples, the docstrings and the extension's stubs."""
import doctest
import inspect
import re
import subprocess
import sys

from support import ROOT

import ski


def test_the_examples(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    manual = (ROOT / "docs/python.md").read_text("utf-8")
    blocks = "\n".join(re.findall(r"^```pycon\n(.*?)^```$", manual, re.DOTALL | re.MULTILINE))
    test = doctest.DocTestParser().get_doctest(blocks + "\n" + ski.__doc__, {}, "manual", None, 0)
    failed, attempted = doctest.DocTestRunner().run(test)
    assert failed == 0 and attempted > 20


def test_all_that_is_public_has_a_docstring():
    public = {name: getattr(ski, name) for name in ski.__all__}
    members = {f"{name}.{member_name}": member
               for name, value in public.items() if inspect.isclass(value)
               for member_name, member in vars(value).items()
               if not member_name.startswith("_") and (callable(member)
                                                       or isinstance(member, property))}
    assert "Term.eval" in members
    # A dataclass without a docstring is given its signature as one.
    assert [name for name, value in (public | members).items()
            if not value.__doc__ or value.__doc__.startswith(f"{name}(")] == []


def test_the_stubs_match_the_extension(tmp_path, monkeypatch):
    monkeypatch.setenv("MYPYPATH", str(ROOT / "python"))
    done = subprocess.run([sys.executable, "-m", "mypy.stubtest", "--mypy-config-file",
                           ROOT / "pyproject.toml", "ski._native"],
                          cwd=tmp_path, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr
