"""Text and HTML for results. All text goes into HTML through `escape`, and inside <code> or <pre>,
which Jupyter's MathJax leaves alone."""
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from html import escape

# Rows that a notebook or a prompt shows before it cuts a table short.
MAX_ROWS = 100

# They are translucent, to suit light and dark themes. Each is for a Span's tone.
_BACKGROUNDS = ["#e6b80055", "#e0404055", "#3080f055", "#20a06055", "#a050d055", "#e0802055"]


@dataclass(frozen=True)
class Span:
    """`text[begin:end]` is marked. In a picture, tone 1 is the redex, and 2 to 5 its arguments."""

    begin: int
    end: int
    tone: int = 0


@dataclass(frozen=True)
class MarkedText:
    """A text, with spans that are in order and do not overlap."""

    text: str
    spans: tuple[Span, ...] = ()

    def __str__(self) -> str:
        return self.text

    def _repr_html_(self) -> str:
        return block(self)


def marked_text(data: bytes, byte_spans: Iterable[tuple[int, int, int]]) -> MarkedText:
    spans = []
    bytes_seen = characters = 0
    for begin, end, tone in sorted(byte_spans):
        start = characters + len(data[bytes_seen:begin].decode())
        bytes_seen, characters = end, start + len(data[begin:end].decode())
        spans.append(Span(start, characters, tone))
    return MarkedText(data.decode(), tuple(spans))


def _highlighted(content: str | MarkedText) -> str:
    if isinstance(content, str):
        return escape(content)
    html, done = "", 0
    for span in content.spans:
        background = _BACKGROUNDS[span.tone % len(_BACKGROUNDS)]
        html += (f'{escape(content.text[done:span.begin])}<span style="background:{background}">'
                 f"{escape(content.text[span.begin:span.end])}</span>")
        done = span.end
    return html + escape(content.text[done:])


def inline(content: str | MarkedText) -> str:
    style = "white-space:pre-wrap;background:none;color:inherit"
    return f'<code style="{style}">{_highlighted(content)}</code>'


def block(content: str | MarkedText) -> str:
    """The lines touch, so that those of a tree join up."""
    style = "line-height:1.15;white-space:pre;overflow-x:auto"
    return f'<pre style="{style}">{_highlighted(content)}</pre>'


@dataclass(frozen=True)
class Table:
    rows: Sequence[Sequence[str | MarkedText]]
    header: Sequence[str] = ()
    footer: str = ""

    def text(self) -> str:
        rows = [[str(cell) for cell in row] for row in [self.header, *self.rows] if row]
        # One long cell should not push the next column off the screen in every row.
        widths = [min(60, max(map(len, column))) for column in zip(*rows)]
        lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
        return "\n".join([*lines, self.footer] if self.footer else lines)

    def html(self) -> str:
        def row(tag: str, cells: Iterable[str | MarkedText]) -> str:
            html = (f'<{tag} style="text-align:left">{inline(cell)}</{tag}>' for cell in cells)
            return f"<tr>{''.join(html)}</tr>"

        head = f"<thead>{row('th', self.header)}</thead>" if self.header else ""
        body = "".join(row("td", cells) for cells in self.rows)
        footer = f"<div>{inline(self.footer)}</div>" if self.footer else ""
        return f"<table>{head}<tbody>{body}</tbody></table>{footer}"


class Tabular:
    """Shows as a table, at a prompt and in a notebook."""

    def _table(self) -> Table:
        raise NotImplementedError

    def __repr__(self) -> str:
        return self._table().text()

    def _repr_html_(self) -> str:
        return self._table().html()


def counted(number: int, one: str, many: str = "") -> str:
    return f"{number:,} {one if number == 1 else many or one + 's'}"


def rows_left_out(total: int) -> str:
    return f"… and {total - MAX_ROWS:,} more" if total > MAX_ROWS else ""
