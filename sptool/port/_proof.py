"""The comparison of the two runs, and what is left out of it."""

import itertools
import math
from collections.abc import Container, Iterator
from typing import Any

from .._compare.observed import OF_FUNCTION, Observed, Other, leaves
from .._compare.printed import output_of
from .._compare.runs import Departure, Judge
from .._compare.values import is_numeric
from ..mfile._syntax import tree
from ._report import Finding, Report
from ._watched import Watched

_CLOCKS = {"tic", "toc", "clock", "cputime", "etime"}
_DATES = {"now", "date", "datestr", "timeit"}


def _assignments(statements: list[tree.Statement]) -> Iterator[tree.Assign]:
    return (node for node in tree.walk(*statements) if isinstance(node, tree.Assign))


class Proof:
    def __init__(self, run: Watched, judge: Judge, report: Report) -> None:
        self.run, self.judge, self.report = run, judge, report
        self.script, self.port, self.exempt = judge.script, judge.port, run.translation.exempt
        program, self.statements = run.program, dict(run.steps.statements)
        if run.steps.main:
            self.statements[OF_FUNCTION] = list(run.steps.main.body)
        nodes = tree.walk(program.body, program.functions)
        self.counters = {node.name for node in nodes if isinstance(node, tree.For)}
        self.clocks = _CLOCKS - tree.assigned(program.body)
        self.times: set[str] = set()  # the variables that hold one, as the steps go by
        self.timed_steps: set[int] = set()
        self.compared: set[str] = set()
        self.wrong: set[str] = set()
        self.last_step: dict[str, int] = {}  # that assigned each variable

    def _follow_times(self, step: int) -> None:
        timed = self.times | self.clocks | (_DATES - self.compared)
        if tree.mentioned(*self.statements[step]) & timed:
            self.timed_steps.add(step)
        made = set()
        for node in _assignments(self.statements[step]):
            used = tree.mentioned(node.value)
            if used & self.clocks:
                made |= tree.assigned(node)
            self.times -= {x.name for x in node.targets if isinstance(x, tree.Name)} - used
        self.times |= made

    def _excuse(self, name: str, value: Any) -> str | None:
        """Why a variable is not compared. For numbers, the translation's word is not enough."""
        if name in self.times:
            return "a time"
        if name == "ans":
            return ""
        if name in self.exempt and (name in self.counters or not is_numeric(value)):
            return self.exempt[name]
        parts = leaves(value)
        is_other = parts and all(isinstance(part, Other) for part in parts)
        return "a function or an object" if is_other else None

    def _python_name(self, name: str, among: Container[str]) -> str:
        if f"{name}_" in self.script.variables or f"{name}_" in self.run.translation.names:
            return self.run.translation.names.get(name, name)
        spellings = f"{name}_", name, f"_{name}"  # the last for one that a function never reads
        return next((x for x in spellings if x in among), name)

    def _departure(self, name: str, how: str) -> Departure:
        """At the first assignment to a variable within the latest step that has one."""
        self.wrong.add(name)
        step = self.last_step.get(name, 0)
        found = (x for x in _assignments(self.statements.get(step, [])) if name in tree.assigned(x))
        return Departure(next((x.at.line for x in found), max(step, 0)), name + how)

    def _on_the_way(self) -> Iterator[Departure]:
        for step, values in self.script.steps.items():
            self._follow_times(step)
            theirs = self.port.steps.get(step, {})
            for name, value in values.items():
                self.last_step[name], python = step, self._python_name(name, theirs)
                if name in self.wrong or python not in theirs:
                    continue
                is_inner_counter = step == OF_FUNCTION and name in self.counters
                if is_inner_counter or self._excuse(name, value) is not None:
                    continue
                self.compared.add(name)

                def pick(run: Observed, step: int = step, name: str = name) -> Any:
                    return run.steps[step][name]

                if how := self.judge.value(value, theirs[python], pick):
                    yield self._departure(name, how)

    def _at_the_end(self) -> Iterator[Departure]:
        theirs = self.port.variables
        for name, value in self.script.variables.items():
            if (excuse := self._excuse(name, value)) is not None or name in self.wrong:
                self.report.not_compared |= {name: excuse} if excuse else {}
                continue
            self.compared.add(name)

            def pick(run: Observed, name: str = name) -> Any:
                return run.variables[name]

            if (python := self._python_name(name, theirs)) not in theirs:
                yield self._departure(name, " is missing in the port")
            elif how := self.judge.value(value, theirs[python], pick, is_final=True):
                yield self._departure(name, how)

    def _printed(self) -> Iterator[Departure]:
        """But for steps that print a time, or an object that each language shows in its own way."""
        programs = (self.run.program, *self.run.programs.values())
        timed = {x.name for p in programs for x in p.functions if tree.mentioned(x) & self.clocks}
        skipped = {x.step for x in self.script.printed if isinstance(x.content, Other)}
        for step in {x.step for x in self.script.printed}:
            if step in self.timed_steps or tree.mentioned(*self.statements[step]) & timed:
                skipped.add(step)
        for step in sorted(skipped):
            self.report.not_compared[f"what line {step} prints"] = "a time or an object"
        numbers = output_of(self.script.printed, skipped).numbers
        self.report.printed_numbers = sum(len(x.values) for x in numbers)
        return self.judge.printed(skipped)

    def complete(self) -> None:
        """Fill in the report."""
        report, departures = self.report, list(self._on_the_way())
        if not self.port.stop:
            departures += itertools.chain(self._at_the_end(), self._printed(), self.judge.figures())
            report.figures = len(self.script.pictures)
        report.variables = sorted(self.compared)
        departures.sort(key=lambda x: x.line or math.inf)
        source = self.run.program.source.name
        report.differences = [
            Finding(source, line or None, what) for line, what in dict.fromkeys(departures)
        ]
