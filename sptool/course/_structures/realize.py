"""A filter in a chosen structure."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..._analysis.recursion import direct_form
from ..._calling import limits
from ..._calling.arguments import Arg, Array, Numbers, check_order, flag, numbers, vector
from ..._calling.errors import Refusal, show, warn
from ..._calling.parameters import Vector
from ..._forms.polynomials import read_causal_denominator, without_trailing_zeros
from .._public import public, public_plot
from .._writing.lines import Recurrences, read_style, write_all
from .._writing.notation import DIGITS, Style, without_noise
from .diagrams.graph import Diagram
from .diagrams.layouts import lay_out
from .diagrams.painting import draw
from .equations import Node, count_adders, count_delays, count_multipliers, run
from .forms import STRUCTURES

FORMS = {form: form for form in STRUCTURES} | {"lattice-ladder": "lattice"}


@dataclass(frozen=True, eq=False, repr=False)
class Structure:
    """What `realize` returns. It prints its equations, and shows as mathematics in a notebook."""

    form: str
    coefficients: dict[str, Any]
    _nodes: tuple[Node, ...]

    @property
    def equations(self) -> list[str]:
        """The difference equations, in the order in which each sample evaluates them."""
        sides = (node.sides(Style()) for node in self._nodes)
        return [f"{left} = {' '.join(terms)}" for left, terms in sides]

    @property
    def multipliers(self) -> int:
        """Multiplications a sample. A coefficient of 0, 1 or -1 takes none."""
        return count_multipliers(self._nodes)

    @property
    def adders(self) -> int:
        """Additions of two values, a sample."""
        return count_adders(self._nodes)

    @property
    def delays(self) -> int:
        return count_delays(self._nodes)

    @public
    def filter(self, x: Arg) -> Array:
        """The response to the vector x, from rest, by evaluating the equations sample by sample."""
        samples = vector("x", x, empty=True)
        y = np.array(run(self._nodes, samples.tolist()), samples.dtype)
        if not np.isfinite(y).all():
            warn("the output overflows; the filter may be unstable.")
        return y

    @public
    def text(self, digits: int = DIGITS) -> str:
        return self._write(read_style(digits, latex=False))

    @public
    def markdown(self, digits: int = DIGITS) -> str:
        return self._write(read_style(digits, latex=True))

    @public_plot
    def plot(self, digits: int = DIGITS) -> Any:
        """Draw the block diagram, with so many significant digits at each multiplier.

        Beyond order 10, or 30 taps, dots stand for the repeated middle. Returns the new Matplotlib
        figure, whose `savefig` writes PNG, SVG or PDF, unless the call is a statement of its own:
        a notebook would then show it twice.
        """
        return draw(*self._diagram(read_style(digits, latex=False)))

    def _diagram(self, style: Style) -> tuple[Diagram, str]:
        return lay_out(self.form, self._nodes, style), ": ".join(self._heading())

    def _heading(self) -> tuple[str, str]:
        counts = {"multiplier": self.multipliers, "adder": self.adders, "delay": self.delays}
        cost = ", ".join(
            f"{count} {noun}{'' if count == 1 else 's'}" for noun, count in counts.items()
        )
        return STRUCTURES[self.form][0], cost

    def _write(self, style: Style) -> str:
        title, cost = self._heading()
        heading = style.pick(f"{title}: {cost}\n", f"**{title}:** {cost}\n\n")
        return heading + write_all([Recurrences(self._nodes)], style)

    def __repr__(self) -> str:
        return self.text()

    def _repr_markdown_(self) -> str:
        return self.markdown()


@public
def realize(b: Vector, a: Vector, form: str) -> Structure:
    """The real filter b/a in a structure: its coefficients, equations, cost and diagram.

    form is "df1", "df2", "df1t" or "df2t" (the direct forms and their transposes), "cascade",
    "parallel" or "lattice" (with a ladder, unless the filter is FIR); for an FIR filter also
    "linear-phase" or "frequency-sampling". A warning says if rounding makes the structure differ
    from `filter(b, a, x)`. The result's `plot()` draws the block diagram.

    >>> realize([1, 2, 1], [1, -0.5, 0.25], "df2")
    Direct form II: 3 multipliers, 4 adders, 2 delays
       w[n] = x[n] + 0.5 w[n-1] - 0.25 w[n-2]
       y[n] = w[n] + 2 w[n-1] + w[n-2]
    """
    numerator = numbers("b", b, real=True)
    denominator = read_causal_denominator(numbers("a", a, real=True))
    form = flag("form", form, FORMS)
    check_order("the filter", max(len(numerator), len(denominator)) - 1, limits.ORDER)
    if not any(numerator):
        raise Refusal(f"b must not be all zeros; got {show(b)}.")
    return build(form, numerator, denominator)


def build(form: str, numerator: Numbers, denominator: Numbers) -> Structure:
    top, bottom = ([x / denominator[0] for x in side] for side in (numerator, denominator))
    if not (np.isfinite(top + bottom).all() and any(top)):
        raise OverflowError
    top, bottom = without_noise(top), [1.0, *without_noise(bottom)[1:]]
    if form != "frequency-sampling":  # where the length sets the frequencies
        top = without_trailing_zeros(top)
    coefficients, nodes = STRUCTURES[form][1](top, without_trailing_zeros(bottom))
    _warn_if_unfaithful(form, nodes, numerator, denominator)
    return Structure(form, coefficients, tuple(nodes))


def _warn_if_unfaithful(form: str, nodes: list[Node], b: Numbers, a: Numbers) -> None:
    impulse = [1.0] + [0.0] * (len(b) + len(a) + 64)
    with np.errstate(all="ignore"):
        wanted = direct_form(np.array(b), np.array(a), np.array(impulse), 0)[0]
        usable = abs(wanted) < 1e200  # an unstable filter may overflow
        errors = abs(np.array(run(nodes, impulse)) - wanted)[usable]
        error = errors.max(initial=0) / abs(wanted[usable]).max(initial=1e-300)
    if not error <= 1e-6:
        warn(
            f"in the form {form!r}, rounding puts the impulse response off that of filter(b, a, x) "
            f"by {error:.1g} of its peak. Close poles, or a high order, make a filter so sensitive."
        )
