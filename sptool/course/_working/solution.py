"""What `solve` returns."""

from dataclasses import dataclass
from typing import Any

from ..._calling.arguments import Array
from .._public import public, public_plot
from .._structures.realize import Structure
from .._writing.lines import read_style
from .._writing.notation import DIGITS, Style
from .figure import draw, new_figure
from .mask import Finding, Response
from .problem import Problem
from .sheet import Step
from .transfer import Transfer


@dataclass(frozen=True, eq=False, repr=False)
class Solution:
    """A filter with its working. It prints as text, and shows as mathematics in a notebook.

    `order` is that of the lowpass prototype, as from `buttord`, so an IIR bandpass or bandstop has
    twice as many poles. For an FIR filter it is one less than the number of taps.
    """

    title: str
    order: int
    steps: tuple[Step, ...]
    _final: Transfer
    _problem: Problem
    _response: Response
    _findings: tuple[Finding, ...]

    @property
    def values(self) -> dict[str, Any]:
        """The values of all steps by name, such as "epsilon" and "Omega_c"."""
        return {name: value for step in self.steps for name, value in step.values.items()}

    @property
    def meets_spec(self) -> bool:
        """Whether the final filter keeps every given limit, over the whole of each band."""
        return all(finding.met for finding in self._findings)

    @property
    def b(self) -> Array:
        """The numerator. Reading b or a warns if rounding to them destroys the filter."""
        return self._final.b

    @property
    def a(self) -> Array:
        return self._final.a

    @property
    def z(self) -> Array:
        return self._final.z

    @property
    def p(self) -> Array:
        return self._final.p

    @property
    def k(self) -> float:
        return self._final.k

    @property
    def sos(self) -> Array:
        """Rows [b0 b1 b2 a0 a1 a2] with the gain in them; in falling powers of s if analog."""
        return self._final.sos

    @property
    def structure(self) -> Structure | None:
        """The filter in the structure that `solve` was asked for, if any."""
        return self.values.get("structure")

    @public
    def text(self, digits: int = DIGITS) -> str:
        """The working as plain text, with so many significant digits."""
        return self._write(read_style(digits, latex=False))

    @public
    def markdown(self, digits: int = DIGITS) -> str:
        """The working as Markdown with LaTeX between dollar signs."""
        return self._write(read_style(digits, latex=True))

    @public_plot
    def plot(self, digits: int = DIGITS) -> Any:
        """Draw the gain inside the specification's mask, and the poles and zeros.

        A structure's block diagram goes below them, with so many significant digits. Returns the
        new Matplotlib figure, unless the call is a statement of its own: a notebook would then
        show it twice.
        """
        heading = f"{self.title}; order {self.order}"
        style = read_style(digits, latex=False)
        figure, panel = new_figure(self.structure._diagram(style) if self.structure else None)
        draw(panel, heading, self._problem, self._response, self._findings, self.z, self.p)
        return figure

    def _write(self, style: Style) -> str:
        heading = style.pick(f"{self.title}\n{'=' * len(self.title)}", f"## {self.title}")
        steps = [step._write(style, f"{count}. ") for count, step in enumerate(self.steps, 1)]
        return "\n\n".join([heading, *steps])

    def __repr__(self) -> str:
        return self.text()

    def _repr_markdown_(self) -> str:
        return self.markdown()
