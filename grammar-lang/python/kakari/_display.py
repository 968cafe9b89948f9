"""What a notebook shows. All text is escaped here, or else by the SVG writer."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from html import escape
from typing import TYPE_CHECKING, Any

from . import _native

if TYPE_CHECKING:
    from ._native import _Arrow


class Text(str):
    """A string that a notebook shows line by line, without quotes."""

    def _repr_pretty_(self, printer: Any, _is_cycle: bool) -> None:  # noqa: ANN401
        printer.text(str(self))


def figure(
    caption: str, tree: _native.Tree, arrows: Sequence[_Arrow], features: str | None = None
) -> str:
    # A notebook would shrink a wide drawing until it cannot be read.
    drawing = f'<div style="width:max-content">{_native.draw(tree, arrows)}</div>'
    return _block(
        f"<div>{escape(caption)}</div>"
        f'<div style="overflow-x:auto">{drawing}</div>'
        + (f'<pre style="white-space:pre-wrap">{escape(features)}</pre>' if features else "")
    )


def page(sentence: str, notes: Iterable[str], figures: Iterable[str]) -> str:
    lines = "".join(f"<div>{escape(note)}</div>" for note in notes)
    return _block(f"<div><strong>{escape(sentence)}</strong></div>{lines}{''.join(figures)}")


def _block(content: str) -> str:
    # Without these classes, MathJax takes the words between two dollar signs for a formula.
    return f'<div class="tex2jax_ignore mathjax_ignore" style="margin:0.8em 0">{content}</div>'
