"""Pictures of terms, reductions and censuses."""
from __future__ import annotations

import subprocess
from base64 import b64encode
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from ski._inputs import FileName, replace_file
from ski._markup import MarkedText, Span, block, counted, inline, marked_text
from ski.errors import Error, InputError, _limit_error

if TYPE_CHECKING:
    from ski._native import _Picture


@dataclass(frozen=True, repr=False)
class Picture:
    """Box-drawing characters or, if `is_dot`, a graph in Graphviz's language.

    `spans` mark the next redex and its arguments. If `is_elided`, some nodes are left out. Unless
    `cut_after` is None, the reduction goes on after that many steps.
    """

    text: str
    is_dot: bool
    spans: tuple[Span, ...]
    is_elided: bool
    cut_after: int | None

    def render(self, format: str = "svg", *, timeout: float = 8) -> bytes:
        """Has Graphviz's `dot` make an "svg", "png" or "pdf" image. A timeout of 0 is none."""
        if not self.is_dot:
            raise InputError("this picture is text; for an image, draw it with dot=True")
        if format not in ("svg", "png", "pdf"):
            raise InputError(f"{format!r} is not one of svg, png, pdf")
        try:
            done = subprocess.run(["dot", f"-T{format}"], input=self.text.encode(),
                                  capture_output=True, timeout=timeout or None, check=False)
        except FileNotFoundError:
            raise Error("an image needs Graphviz's dot, which is not installed") from None
        except subprocess.TimeoutExpired:
            raise _limit_error("timeout", f"Graphviz was stopped after {timeout} s") from None
        if done.returncode != 0:
            raise Error(f"Graphviz failed: {done.stderr.decode(errors='replace').strip()}")
        return done.stdout

    def save(self, path: FileName, *, timeout: float = 8) -> None:
        """Writes an image to a .svg, .png or .pdf file, and the text to any other."""
        format = Path(path).suffix.lower().removeprefix(".")
        is_image = format in ("svg", "png", "pdf")
        replace_file(path, self.render(format, timeout=timeout) if is_image else self.text.encode())

    def __str__(self) -> str:
        return self.text.rstrip("\n")

    def __repr__(self) -> str:
        return "\n".join([str(self), *self._omissions()])

    def _omissions(self) -> list[str]:
        omissions = ["… some nodes are left out"] if self.is_elided else []
        if self.cut_after is not None:
            omissions.append(f"… the reduction goes on after {counted(self.cut_after, 'step')}")
        return omissions

    def _repr_html_(self) -> str:
        remarks = self._omissions()
        html = block(MarkedText(self.text, self.spans))
        if self.is_dot:
            try:
                html = f'<img src="data:image/svg+xml;base64,{b64encode(self.render()).decode()}">'
            except Error as error:
                remarks.append(error.message)
        return html + "".join(f"<div>{inline(remark)}</div>" for remark in remarks)


def _picture(fields: _Picture, is_dot: bool) -> Picture:
    data, spans, is_elided, cut_after = fields
    marked = marked_text(data, spans)
    return Picture(marked.text, is_dot, marked.spans, is_elided, cut_after)
