"""load and save, which name variables that no expression does."""

from fnmatch import fnmatchcase

from ...mfile._syntax import tree
from .._python import forms, texts
from .._python.code import Code, Untranslatable, attribute, called, fill
from .._python.kinds import UNKNOWN, Shape, Sort
from .._rules.files import nearby, with_suffix
from .assignments import Assignments
from .context import named
from .watch import called_name


class Workspace(Assignments):
    def transfer(self, node: tree.Evaluate) -> list[str]:
        given = self.arguments(node.value.arguments) if isinstance(node.value, tree.Index) else []
        options = {str(x.constant) for x in given if str(x.constant).startswith("-")}
        file, *rest = [x for x in given if x.constant not in options] or [texts.literal("matlab")]
        if not all(isinstance(x.constant, str) for x in rest):
            raise Untranslatable("there is no rule for variables whose names are computed")
        patterns = [str(x.constant) for x in rest]
        if called_name(node.value) == "load":
            return self._load(node, file, patterns)
        return self._save(file, patterns, options)

    def _load(self, node: tree.Evaluate, file: Code, patterns: list[str]) -> list[str]:
        made, is_table = self.port.watch.made.get(node, ({}, False))
        kinds = {name: seen.kind() for name, seen in made.items()}
        if patterns and not is_table:
            kinds = {k: x for k, x in kinds.items() if any(fnmatchcase(k, y) for y in patterns)}
        kinds = kinds or {x: UNKNOWN for x in patterns if x.isascii() and x.isidentifier()}
        if not kinds:
            raise Untranslatable("which variables the file holds is not known")
        source = called("load", nearby(self.found_file(file)))
        if len(kinds) > 1:
            source = self.once(source, "saved", always=True)
        lines = []
        for name, kind in kinds.items():
            code = fill("{0}" if is_table else f"{{0}}.{attribute(name)}", source, kind=kind)
            code = self.owned(code, (node, name))
            self.bind(name, code, (node, name))
            lines.append(f"{named(name, kind)} = {code}")
        return lines

    def _save(self, file: Code, patterns: list[str], options: set[str]) -> list[str]:
        names = [k for x in patterns or ["*"] for k in self.variables if fnmatchcase(k, x)]
        values = {x: self.variables[x].code for x in names}
        values = {
            k: x for k, x in values.items() if x.kind.sort <= Sort.STRUCT or x.kind is UNKNOWN
        }
        if "-append" in options or not values or ("-ascii" in options and len(values) > 1):
            raise Untranslatable("there is no rule for this form of save")
        if "-ascii" in options:
            style = texts.literal("%25.16e" if "-double" in options else "%16.7e")
            return [called("np.savetxt", file, forms.matrix(*values.values()), style).text]
        pairs = []
        for name, code in values.items():
            is_column = code.kind.is_numeric and code.kind.shape is Shape.COLUMN
            pairs.append(f"{texts.literal(name)}: {forms.matrix(code) if is_column else code}")
        variables = Code(f"{{{', '.join(pairs)}}}")
        return [called("scipy.io.savemat", with_suffix(file, ".mat"), variables).text]
