"""How results show at a prompt and in a notebook, and the example notebook."""
from html.parser import HTMLParser

import nbformat
import pytest
from nbclient import NotebookClient
from support import OMEGA, PATIENCE, ROOT

import ski
from ski import K, S


class Page(HTMLParser):
    """The tags and text of a result's HTML."""

    def __init__(self, result):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(result._repr_html_())

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)

    def handle_data(self, data):
        self.text += data


def huge_term():
    term = ski.Session().parse("x")
    for _ in range(45):
        term = term(term)
    return term


def test_a_term_shows_as_text_and_tree():
    page = Page(S(K, "x"))
    assert page.text == "S K x" + S(K, "x").draw().text and "┴" in page.text


def test_a_trace_shows_as_a_derivation_and_is_not_used_up():
    trace = ski.parse("f (S K K x)").trace()
    page = Page(trace)
    assert (page.tags.count("tr"), page.tags.count("span")) == (3, 2)
    assert "→f (K x (K x))# S" in page.text
    assert len(list(trace)) == 3


def test_a_proof_shows_as_a_table():
    proof = ski.prove("a -> a")
    page = Page(proof)
    assert page.tags.count("tr") == 1 + len(proof.hilbert_proof()) and "MP " in page.text


def test_a_users_text_stays_text():
    markup = "<script>&amp;</script>"
    for result in [ski.MarkedText(markup, (ski.Span(1, 3),)),
                   ski.Picture(markup, False, (), False, None),
                   ski.Countermodel(ski.parse_formula("a"), (ski.World((markup,), ()),), {})]:
        page = Page(result)
        assert "script" not in page.tags and markup in page.text


def test_what_is_huge_or_endless_is_cut_short():
    for result in [huge_term(), K(huge_term(), "y").draw(), ski.parse(OMEGA).trace()]:
        page = Page(result)
        assert "…" in page.text and len(page.text) < 100_000 and len(repr(result)) < 100_000


@pytest.mark.parametrize("view", ski.CHOICES["view"])
def test_each_view_draws_as_text_and_as_an_image(view, tmp_path):
    term = ski.parse("S K K (I x)")
    assert term.draw(view).text != term.draw(view, dot=True).text
    term.draw(view, dot=True).save(tmp_path / "picture.svg")
    assert "<svg" in (tmp_path / "picture.svg").read_text()


def test_without_graphviz_an_image_shows_as_its_source(monkeypatch):
    picture = S(K).draw(dot=True)
    assert Page(picture).tags == ["img"]
    monkeypatch.setenv("PATH", "/nonexistent")
    assert picture.text in Page(picture).text and "not installed" in Page(picture).text


def test_the_example_notebook_and_the_magic(tmp_path, monkeypatch):
    for variable in ("HOME", "IPYTHONDIR", "JUPYTER_DATA_DIR"):
        monkeypatch.setenv(variable, str(tmp_path))
    notebook = nbformat.read(ROOT / "examples/tour.ipynb", as_version=4)
    nbformat.validate(notebook)
    assert not any(cell.get("outputs") for cell in notebook.cells)
    example_size = len(notebook.cells)
    expected = {
        "%reload_ext ski\nmine = ski.Session()": [],
        "%%ski --session mine\nswap x y = y x": [],
        "%%ski --session mine --to unlambda\nswap a S\n'I K": ["`s a", "   `ik\n→  k    # I"],
        "%%ski --session mine -p\nadd 2 3; not true": ["5", "false"],
        "list(mine.definitions) != list(ski.default_session.definitions)": ["True"],
        "%%ski\nK a b\nS I I (S I I)": ["a", "NoNormalForm"],
        "%%ski\nK (": ["ParseError"],
        "%%ski --session nobody\nK": ["InputError"],
        "%%ski --wrong\nK": ["InputError"],
    }
    notebook.cells += map(nbformat.v4.new_code_cell, expected)
    NotebookClient(notebook, timeout=PATIENCE, allow_errors=True).execute()

    outputs = [output for cell in notebook.cells[:example_size]
               for output in cell.get("outputs", [])]
    assert [output for output in outputs if "data" not in output] == []
    assert sum("text/html" in output.data for output in outputs) >= 8
    assert {cell.source: [output.get("ename") or output.data["text/plain"]
                          for output in cell.outputs]
            for cell in notebook.cells[example_size:]} == expected


def test_the_magic_shows_a_note_each_time_unless_notes_are_filtered(tmp_path, monkeypatch):
    for variable in ("HOME", "IPYTHONDIR", "JUPYTER_DATA_DIR"):
        monkeypatch.setenv(variable, str(tmp_path))
    cell = "%%ski\ntwin = K\ntwin = S"
    cells = ["import ski, warnings", cell, cell, cell,
             "warnings.simplefilter('ignore', ski.Note)", cell]
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, cells)))
    NotebookClient(notebook, timeout=PATIENCE).execute()
    notes = [sum(output.text.count("Note: ") for output in each.outputs)
             for each in notebook.cells]
    assert notes == [0, 1, 1, 1, 0, 0]
