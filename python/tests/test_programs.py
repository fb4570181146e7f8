"""Running programs, and program files."""
import io

import pytest
from support import ENGINES, ROOT

import ski


@pytest.fixture
def session():
    return ski.Session(prelude=True)


@pytest.mark.parametrize("engine", ENGINES)
def test_run(session, engine):
    assert session.parse("interact reverse").run(b"abc", engine=engine) == b"cba"
    data = bytes(range(256)) * 100
    assert ski.I.run(data, engine=engine) == data


def test_conventions():
    assert ski.I.run("λ", convention="bytes") == "λ".encode()
    assert ski.I.run("ab", convention="bits") == b"10"


def test_an_exit_status(session):
    program = session.parse(r'\input. putchars "no" (exit 3)')
    with pytest.raises(ski.ProgramError) as caught:
        program.run()
    assert (caught.value.status, caught.value.output) == (3, b"no")
    assert program.stream(io.BytesIO(), io.BytesIO()) == 3


def test_what_is_no_program(session):
    with pytest.raises(ski.InputError, match="free variable"):
        ski.parse("K x").run()
    with pytest.raises(ski.DecodeError, match="item 3") as caught:
        session.parse(r'\input. putchars "ok" (cons S S)').run()
    assert "b'ok'" in caught.value.__notes__[0]


def test_endless_output_ends_at_the_limit_or_a_closed_pipe(session):
    class Closed:
        def write(self, data):
            raise BrokenPipeError

    program = session.parse("K (repeat 65)")
    with pytest.raises(ski.LimitError):
        program.run(limits=ski.Limits(max_output=100))
    assert program.stream(io.BytesIO(), Closed()) == 0


@pytest.mark.parametrize("engine", ENGINES)
def test_the_files_may_use_the_session_and_see_output_before_each_read(session, engine):
    sink, seen = io.BytesIO(), []

    class Source:
        def read(self, size):
            seen.append(sink.getvalue())
            return bytes(session.parse("show")(len(seen))) if len(seen) < 3 else b""

    assert session.parse("I").stream(Source(), sink, engine=engine) == 0
    assert seen == [b"", b"1", b"12"]


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("read, error", [
    (lambda size: 1 / 0, ZeroDivisionError), (lambda size: "text", TypeError),
    (lambda size: bytes(size + 1), ValueError)])
def test_a_file_that_misbehaves(engine, read, error):
    with pytest.raises(error):
        ski.I.stream(type("Source", (), {"read": staticmethod(read)})(), io.BytesIO(),
                     engine=engine)


def test_files_compose_and_leave_the_default_session_alone(tmp_path):
    (tmp_path / "reverse.ski").write_text("main = interact reverse")
    program = ski.load_program(ROOT / "examples/hello.ski", tmp_path / "reverse.ski")
    assert program.run() == b"\n!dlrow ,olleH"
    assert not ski.default_session.has_prelude


@pytest.mark.parametrize("name, options", [
    ("a.lazy", {}), ("a.lazy", {"notation": "iota", "algorithm": "tromp"}), ("a.skb", {}),
    ("a.skb", {"strip": True, "basis": "sk"})])
def test_a_saved_program_runs(session, tmp_path, name, options):
    ski.Program(session.parse("interact tail")).save(tmp_path / name, **options)
    assert ski.load_program(tmp_path / name).run("abc") == b"bc"


def test_embedded_input(session, tmp_path):
    ski.Program(ski.I, "bytes", b"hello ").save(tmp_path / "a.blc8")
    assert session.read_file(tmp_path / "a.blc8").program().run("world") == b"hello world"
    with pytest.warns(ski.Note, match="skipped the input"):
        session.parse((tmp_path / "a.blc8").read_bytes(), format="blc8")


def test_a_format_that_loses_the_convention_gets_a_note(tmp_path):
    with pytest.warns(ski.Note, match="convention='lazyk'"):
        ski.Program(ski.I).save(tmp_path / "a.blc")
    with pytest.raises(ski.InputError, match="ends in"):
        ski.Program(ski.I).save(tmp_path / "a.txt")


def test_dump():
    assert ski.S.dump() not in ("", ski.K.dump())
    assert ski.parse("S (K (S I)) K").dump("recover") == "main = λv1 v2.v2 v1\n"
