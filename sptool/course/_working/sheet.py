"""The steps of a solution, and the sheet on which they are written."""

from dataclasses import dataclass, field
from typing import Any

from .._writing.lines import Equation, Line, Remark, Rule, write_all
from .._writing.notation import Style
from .._writing.typesetting import Quantity, names_in
from .transfer import Transfer


@dataclass(frozen=True, eq=False, repr=False)
class Step:
    """One step of a worked solution: its title, and the values that it finds, by name."""

    title: str
    values: dict[str, Any] = field(default_factory=dict)
    _lines: list[Line] = field(default_factory=list)

    def _write(self, style: Style, label: str = "") -> str:
        heading = style.pick(f"{label}{self.title}\n", f"### {label}{self.title}\n\n")
        return heading + write_all(self._lines, style)

    def __repr__(self) -> str:
        return self._write(Style())

    def _repr_markdown_(self) -> str:
        return self._write(Style(latex=True))


class Sheet:
    """The values come from the toolbox; the sheet sets each beside the books' formula for it."""

    def __init__(self) -> None:
        self.steps: list[Step] = []
        self._known: dict[str, Quantity] = {}

    def __getitem__(self, name: str) -> Any:
        return self._known[name].value

    def __contains__(self, name: str) -> bool:
        return name in self._known

    def step(self, title: str) -> None:
        self.steps.append(Step(title))

    def add(self, line: Line) -> None:
        self.steps[-1]._lines.append(line)

    def store(self, name: str, value: Any, form: str = "") -> None:
        self.steps[-1].values[name] = value
        self._known[name] = Quantity(value, form)

    def say(self, text: str, **more: Any) -> None:
        self.add(Remark(text, self._known | {name: Quantity(x) for name, x in more.items()}))

    def _used_in(self, formula: str) -> dict[str, Quantity]:
        return {name: self._known[name] for name in names_in(formula) & self._known.keys()}

    def find(
        self,
        name: str,
        formula: str,
        value: Any,
        unit: str = "",
        form: str = "",
        at_least: str = "",
    ) -> None:
        """Write name = formula = numbers = value. With no formula, the value is a given."""
        known = self._used_in(formula) if formula else {}
        self.add(Equation(name, formula, known, Quantity(value, form), unit, at_least))
        self.store(name, value, form)

    def example(self, name: str, formula: str, value: Any, **more: Quantity) -> None:
        """Work out one row of a table, whose other entries are in `more`."""
        self.add(Equation(name, formula, self._used_in(formula) | more, Quantity(value)))

    def rule(self, formula: str, *, numbers: bool = False) -> None:
        self.add(Rule(formula, self._used_in(formula) if numbers else {}))

    def show(self, name: str, transfer: Transfer) -> None:
        self.store(name, transfer)
        factored, *expanded = transfer._forms(name)
        self.add(factored)
        for form in expanded:
            self.say("Multiplied out:")
            self.add(form)
