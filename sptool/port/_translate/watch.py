"""What a watched run tells."""

from pathlib import Path

from ...mfile._runtime.scope import Scope
from ...mfile._runtime.values import Value
from ...mfile._syntax import tree


class Watch:
    def evaluated(self, node: tree.Expression, values: list[Value], scope: Scope) -> None:
        pass

    def executed(self, statement: tree.Statement, scope: Scope) -> None:
        pass

    def has_read(self, name: str, file: Path) -> None:
        pass
