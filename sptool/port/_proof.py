"""The comparison of the two runs, and what is left out of it."""

import itertools
from collections.abc import Iterator
from typing import Any

from .._compare.observed import Observed, Other, leaves
from .._compare.printed import output_of
from .._compare.runs import Departure, Judge
from .._compare.values import is_numeric
from ..mfile._syntax import tree
from ._report import Finding, Report
from ._watched import Watched

_CLOCKS = {"tic", "toc", "clock", "cputime", "etime"}
_DATES = {"now", "date", "datestr", "timeit"}


class Proof:
    def __init__(self, run: Watched, judge: Judge, report: Report) -> None:
        self.run, self.judge, self.report = run, judge, report
        self.script, self.port, self.exempt = judge.script, judge.port, run.translation.exempt
        nodes = list(tree.walk(run.program.body, run.program.functions))
        self.counters = {x.name for x in nodes if isinstance(x, tree.For)}
        self.clocks = _CLOCKS - tree.assigned(run.program.body)
        self.times = {
            name
            for node in nodes
            if isinstance(node, tree.Assign) and tree.mentioned(node.value) & self.clocks
            for name in tree.assigned(node)
        }
        self.compared: set[str] = set()

    def _excuse(self, name: str, value: Any) -> str | None:
        """Why a variable is not compared. For numbers, the translation's word is not enough."""
        if name in self.times:
            return "a time"
        if name in self.exempt and (name in self.counters or not is_numeric(value)):
            return self.exempt[name]
        if name == "ans":
            return ""
        parts = leaves(value)
        return (
            "a function or an object"
            if parts and all(isinstance(x, Other) for x in parts)
            else None
        )

    def _python_name(self, name: str, among: dict[str, Any]) -> str:
        if f"{name}_" in self.script.variables or f"{name}_" in self.run.translation.names:
            return self.run.translation.names.get(name, name)
        return f"{name}_" if f"{name}_" in among else name

    def _line(self, name: str, step: int) -> int:
        """That of the first assignment to a variable within a step."""
        main = self.run.steps.main
        inner = tree.walk(*(main.body if main else self.run.steps.statements[step]))
        lines = (
            x.at.line for x in inner if isinstance(x, tree.Assign) and name in tree.assigned(x)
        )
        return next(lines, max(step, 1))

    def _variables(self) -> Iterator[Departure]:
        wrong: set[str] = set()
        last: dict[str, int] = {}
        for step, values in self.script.steps.items():
            theirs = self.port.steps.get(step, {})
            for name, value in values.items():
                last[name], python = step, self._python_name(name, theirs)
                if name in wrong or python not in theirs or self._excuse(name, value) is not None:
                    continue
                if step < 0 and name in self.counters:
                    continue
                self.compared.add(name)

                def at_step(run: Observed, step: int = step, name: str = name) -> Any:
                    return run.steps[step][name]

                if how := self.judge.value(value, theirs[python], at_step):
                    wrong.add(name)
                    yield Departure(self._line(name, step), name + how)
        for name, value in self.script.variables.items() if not self.port.stop else ():
            if (excuse := self._excuse(name, value)) is not None:
                self.report.not_compared |= {name: excuse} if excuse else {}
                continue
            self.compared.add(name)
            python, how = self._python_name(name, self.port.variables), " is missing in the port"

            def at_end(run: Observed, name: str = name) -> Any:
                return run.variables[name]

            if python in self.port.variables and name not in wrong:
                how = self.judge.value(value, self.port.variables[python], at_end, is_final=True)
            if how and name not in wrong:
                yield Departure(self._line(name, last[name]) if name in last else None, name + how)

    def _unprintable_steps(self) -> set[int]:
        """Those that print a time, or an object that each language shows in its own way."""
        steps = {x.step for x in self.script.printed if isinstance(x.content, Other)}
        program, timed = self.run.program, self.clocks | self.times | _DATES - self.compared
        for function in (
            *program.functions,
            *(f for x in self.run.programs.values() for f in x.functions),
        ):
            if tree.mentioned(function.body) & self.clocks:
                timed = timed | {function.name}
        for step in {x.step for x in self.script.printed}:
            main = self.run.steps.main
            if tree.mentioned(*(main.body if main else self.run.steps.statements[step])) & timed:
                steps.add(step)
        return steps

    def complete(self) -> None:
        """Fill in the report."""
        report, departures = self.report, list(self._variables())
        report.variables = sorted(self.compared)
        if not self.port.stop:
            skipped = self._unprintable_steps()
            for step in sorted(skipped):
                report.not_compared[f"what line {step} prints"] = "a time or an object"
            numbers = output_of(self.script.printed, skipped).numbers
            report.printed_numbers = sum(len(x.values) for x in numbers)
            report.figures = len(self.script.pictures)
            departures += itertools.chain(self.judge.printed(skipped), self.judge.figures())
        departures.sort(key=lambda x: x.line or float("inf"))
        source = self.run.program.source.name
        report.differences = [Finding(source, line or None, what) for line, what in departures]
