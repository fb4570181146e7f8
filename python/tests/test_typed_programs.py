"""Modules, data, types, tests, profiles and builds."""
import pickle

import pytest

import ski
from support import ROOT

TREES = """\
data Tree a = Leaf | Node (Tree a) a (Tree a)
size : Tree a -> Nat
size t = case t of Leaf -> 0 | Node l _ r -> succ (add (size l) (size r))
"""


def test_definitions_bring_their_types_and_imports():
    session = ski.Session(prelude=True)
    session.define(TREES)
    session.define("import std/list")
    assert str(session.parse("size").ml_type()) == "Tree a -> Nat"
    value = session.parse("case Node Leaf 'a' Leaf of Node _ c _ -> [c] | _ -> []")
    assert value.to_data() == '"a"'
    assert session.parse("sort [2, 1]").to_list() == [1, 2]
    assert str(session.parse("not (f (size x))").ml_type()) == "f : Nat -> Bool, x : Tree a |- Bool"
    with pytest.raises(ski.NoType) as error:
        session.parse("size 1").ml_type()
    assert error.value.diagnostics[0].arguments == ("Tree a", "Nat")


def test_a_document_in_another_session_has_only_its_terms():
    document = ski.Session(prelude=True).read(TREES)
    for copy in (document, pickle.loads(pickle.dumps(document))):
        other = ski.Session(prelude=True)
        assert other.define(copy) == 3
        assert int(other.parse("size (Node Leaf 1 Leaf)")) == 1


def test_modules_are_files_beside_their_importer(tmp_path):
    (tmp_path / "lib").mkdir()
    (tmp_path / "lib/trees.ski").write_text(TREES)
    (tmp_path / "main.ski").write_text("import lib/trees\nmain = print (show (size Leaf))")
    assert ski.load_program(tmp_path / "main.ski").run() == b"0"


def test_the_host_can_resolve_modules():
    session = ski.Session(find_module={"a.ski": "import lib/b\none = two",
                                       "lib/b.ski": b"two = K"}.get)
    assert session.parse("import a\none x y").eval() == session.variable("x")
    with pytest.raises(ski.ParseError, match="cannot import c.ski"):
        session.parse("import c\nK")


def test_what_the_finder_raises_ends_the_call():
    session = ski.Session(find_module=lambda path: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        session.parse("import a\nK")


def test_tests():
    session = ski.Session(prelude=True)
    good, bad, endless = session.test(
        'loop n = loop (succ n)\ntest: even 2\ntest "sum": [add 1 1] = [3]\ntest: loop 0',
        limits=ski.Limits(max_steps=100_000))
    assert good and not bad and not endless
    assert (bad.name, bad.place.line, bad.found, bad.expected) == ("sum", 3, "[2]", "[3]")
    assert "limit" in endless.reason
    assert "loop" not in session.definitions
    assert all(session.test_file(ROOT / "examples/lisp/main.ski"))


def test_profile_and_build(tmp_path):
    program = ski.load_program(ROOT / "examples/sort.ski")
    profile = program.profile("b\na\n" * 2000)
    assert (profile.output, profile.status) == (b"a\n" * 2000 + b"b\n" * 2000, 0)
    assert ("sort_lines", "sortby") in {(row.name, row.library_function) for row in profile.rows}
    program.build(tmp_path / "sort.blc8")
    assert ski.load_program(tmp_path / "sort.blc8").run("b\na") == b"a\nb\n"
    with pytest.raises(ski.Error, match="no runtime"):
        program.build(tmp_path / "sort")
