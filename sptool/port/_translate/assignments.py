"""Assignments: copies where Python would share, and arrays that change their sort or grow."""

import re
from dataclasses import replace

from ...mfile._syntax import tree
from .._python import forms, texts
from .._python.code import Code, Level, Untranslatable, attribute, called, commas, fill, ungrouped
from .._python.kinds import NOTHING, UNKNOWN, Kind, Shape, Sort, array_of, joined, list_of
from .._rules import Call
from .._rules.filters import is_filter_method
from . import subscripts
from .calls import Calls
from .context import Variable, named
from .subscripts import Subscript, Way

_TIMES = frozenset("tic toc clock cputime etime now".split())
_MAKERS = re.compile(r"np\.(zeros|ones|eye|arange|full|array)\(")


def _widened(code: Code, sort: Sort) -> Code:
    is_made = _MAKERS.match(code.text) and code.level is Level.ATOM and code.text.count("np.") == 1
    if is_made and code.text.endswith(")") and "dtype" not in code.text and ")." not in code.text:
        return Code(f"{code.text[:-1]}, dtype={sort.name.lower()})", code.kind.of(sort))
    return forms.as_sort(code, sort)


def _is_deletion(node: tree.Expression) -> bool:
    return isinstance(node, tree.Matrix) and not node.rows and not node.is_cell


def empty_like(target: tree.Expression) -> Code:
    """What a variable starts as, when the first assignment is to a part of it."""
    steps: list[tree.Index | tree.Field] = []
    while isinstance(target, tree.Index | tree.Field):
        steps.insert(0, target)
        target = target.target
    if isinstance(steps[0], tree.Field):
        return Code("SimpleNamespace()", Kind(Sort.STRUCT))
    if steps[0].braces or len(steps) > 1:
        return Code("[]", list_of(None, label="cell" if steps[0].braces else "struct"), items=())
    return Code("np.array([])", NOTHING, items=())


class Assignments(Calls):
    def owned(self, code: Code, origin: object) -> Code:
        """The value as an array of its own, if it or its source is changed in place later."""
        facts, kind = self.port.facts, code.kind
        wanted = facts.sorts.get(origin, Sort.BOOL)
        if kind.is_numeric and kind.ndim and kind.sort < wanted:
            return _widened(code, wanted)
        is_changed = origin in facts.changed or any(
            facts.changed.get(x, -1) > self.now for x in code.shares
        )
        if not (code.shares and is_changed):
            return code
        if kind.sort in (Sort.STRUCT, Sort.LIST):
            return fill("deepcopy({0})", code, kind=kind)
        if kind.is_numeric and kind.ndim:
            return fill("np.copy({0})" if kind.loose else "{0}.copy()", code, kind=kind)
        return code

    def bind(self, name: str, code: Code, origin: object) -> None:
        held = replace(named(name, code.kind), shares=code.shares | {origin})
        self.variables[name] = Variable(held, frozenset([origin]))
        if code.kind.sort is Sort.GRAPHIC or code.kind.part("").sort is Sort.GRAPHIC:
            self._exempt(name, "a graphics handle")
        if code.kind.label == "audioplayer":
            self._exempt(name, "a player")

    def _exempt(self, name: str, reason: str) -> None:
        if not self.definition:
            self.port.exempt[name] = reason

    def assignment(self, node: tree.Assign) -> list[str]:
        names = [tree.root_name(x) or "" for x in node.targets if x]
        used = tree.mentioned(node.value)
        times = {x for x in used if self.port.exempt.get(x) == "a time"}
        if times or (used & _TIMES) - self.variables.keys():
            for name in names:
                self._exempt(name, "a time")
        match node.targets:
            case (tree.Index() as target,) if _is_deletion(node.value) and not target.braces:
                lines = self._deleted(target, node)
            case (target,) if target:
                lines = self.stored(target, self.value(node.value), node)
            case _:
                lines = self._several(node)
        shown = [self.display(name) for name in names] if node.shown else []
        return lines + shown

    def display(self, name: str) -> str:
        code = self.variables[name].code
        return called("print", texts.literal(f"{name} ="), code).text

    def _several(self, node: tree.Assign) -> list[str]:
        targets = node.targets
        values = self.values(node.value, len(targets), [x is None for x in targets])
        if len(values) < len(targets):
            raise Untranslatable("there is no rule for so many outputs here")
        codes = [self.refined(x, node.value, place) for place, x in enumerate(values)]
        lefts, rights, after = [], [], []
        for place, (target, code) in enumerate(zip(targets, codes)):
            if target is None or (
                isinstance(target, tree.Name) and self.is_unused(target.name, node)
            ):
                lefts += ["_"] if values.source else []
                continue
            name = target.name if isinstance(target, tree.Name) else f"output{place + 1}"
            held = replace(named(name, code.kind), shares=code.shares, seen=code.seen)
            if not values.source:
                rights.append(self.owned(code, target) if isinstance(target, tree.Name) else code)
                held = replace(held, kind=rights[-1].kind, shares=rights[-1].shares)
            lefts.append(held.text)
            after.append((target, held))
        lefts += ["_"] * (values.total - len(targets)) if values.source else []
        lines = [f"{', '.join(lefts)} = {values.source or commas(rights)}"] if lefts else []
        for target, held in after:
            lines += self.stored(target, held, node)
        return lines

    def is_unused(self, name: str, node: tree.Assign) -> bool:
        """Whether a function's variable is never read."""
        return False

    def stored(self, target: tree.Expression, code: Code, node: tree.Assign) -> list[str]:
        code = ungrouped(code)
        if isinstance(target, tree.Name):
            code = self.owned(code, target)
            self.bind(target.name, code, target)
            left = named(target.name, code.kind)
            if code.text != left.text and not node.bracketed and self.is_unused(target.name, node):
                return [f"_{left.text} = {code}"]
            return [] if code.text == left.text else [self._written(left, code)]
        name = tree.root_name(target) or ""
        lines = []
        if name not in self.variables:
            start = empty_like(target)
            if start.kind.is_numeric and not code.kind.is_numeric:
                is_text = code.kind.sort is Sort.TEXT and code.kind.label != "string"
                start = (
                    texts.literal("")
                    if is_text
                    else Code("[]", list_of(None, label=code.kind.label))
                )
            lines.append(f"{named(name, start.kind)} = {start}")
            self.bind(name, start, target)
        assert isinstance(target, tree.Index | tree.Field)
        return lines + self._part(target, code, node)

    def _written(self, left: Code, code: Code) -> str:
        if code.operation and not code.kind.ndim and code.kind.is_numeric:
            operator, first, second = code.operation
            if (
                first.text == left.text
                and operator in ("+", "-", "*", "/")
                and not left.has_effects
            ):
                return f"{left} {operator}= {ungrouped(second)}"
        return f"{left} = {code.within(Level.LAMBDA)}"

    def _owner(
        self, target: tree.Expression, inner: tree.Index | tree.Field, node: tree.Assign
    ) -> tuple[Code, list[str]]:
        """What holds the part `inner`, and the lines that make it if it is not there."""
        if isinstance(target, tree.Name):
            return self.variables[target.name].code, []
        assert isinstance(target, tree.Index | tree.Field)
        outer, lines = self._owner(target.target, target, node)
        fresh = empty_like(replace(inner, target=tree.Name(inner.at, "")))
        if isinstance(target, tree.Field):
            code = self._field_of(outer, target)
            is_missing = isinstance(target.name, tree.Text) and target.name.value not in dict(
                outer.kind.inner
            )
            if is_missing:
                made = f"{code} = {fresh}"
                test = fill("if not hasattr({0}, {1}): pass", outer, self.value(target.name)).text[
                    :-5
                ]
                lines += (
                    [test, f"    {made}"]
                    if self.loops or not outer.kind.inner and outer.kind.label
                    else [made]
                )
                return code.having(fresh.kind), lines
            return code, lines
        places = self.subscripts(outer, target)
        if outer.kind.sort is Sort.STRUCT and all(x.is_first for x in places):
            return outer, lines
        if outer.kind.sort is not Sort.LIST:
            raise Untranslatable("there is no rule for making one struct an array of them")
        code = subscripts.read_list(outer, places, unwraps=True)
        if self._grows(target, node) and len(places) == 1:
            if places[0].is_next:
                code = fill("{0}[-1]", outer, kind=code.kind)
                lines.append(f"{outer}.append({fresh})")
            else:
                lines += [
                    f"while len({outer}) <= {places[0].code}:",
                    f"    {outer}.append({fresh})",
                ]
        return code.having(fresh.kind) if code.kind.sort is Sort.UNKNOWN else code, lines

    def _field_of(self, owner: Code, target: tree.Field) -> Code:
        name = self.value(target.name)
        if not isinstance(name.constant, str):
            return fill("vars({0})[{1}]", owner, name)
        return fill(f"{{0}}.{attribute(name.constant)}", owner, kind=owner.kind.part(name.constant))

    def _retyped(self, target: tree.Expression, kind: Kind) -> None:
        """Note the new kind of a variable, or of a part of one."""
        if isinstance(target, tree.Name):
            old = self.variables[target.name]
            self.variables[target.name] = old._replace(code=old.code.having(kind))
        elif isinstance(target, tree.Index | tree.Field):
            outer = self._kind_of(target.target)
            if isinstance(target, tree.Index) and outer.sort is Sort.STRUCT:
                return self._retyped(target.target, kind)
            key = self._key(target)
            if not key and key in dict(outer.inner):
                kind = joined(outer.part(key), kind)
            self._retyped(target.target, outer.with_part(key, kind))
        return None

    def _key(self, target: tree.Index | tree.Field) -> str:
        name = target.name if isinstance(target, tree.Field) else None
        return name.value if isinstance(name, tree.Text) else ""

    def _kind_of(self, target: tree.Expression) -> Kind:
        if isinstance(target, tree.Index | tree.Field):
            kind = self._kind_of(target.target).part(self._key(target))
            return Kind(Sort.STRUCT) if kind is UNKNOWN else kind
        return self.variables[tree.root_name(target) or ""].code.kind

    def _grows(self, target: tree.Expression, node: tree.Assign) -> bool:
        name, watch = tree.root_name(target) or "", self.port.watch
        if node in self.prepared:
            return False
        if node not in watch.reached:
            variable = self.variables[name]
            return not variable.is_sure or variable.code.kind.shape <= Shape.SCALAR
        return any((x, name) in watch.grown for x in (node, *self.loops))

    def _part(self, target: tree.Index | tree.Field, code: Code, node: tree.Assign) -> list[str]:
        name = tree.root_name(target) or ""
        owner, lines = self._owner(target.target, target, node)
        is_settable = owner.kind.sort is Sort.GRAPHIC or is_filter_method(owner.kind.label, "set")
        if is_settable and isinstance(target, tree.Field):
            call = Call("set", [owner, self.value(target.name), code], 0, self)
            return self.named_call(call, None)[0].text.splitlines()
        if isinstance(target, tree.Field) or not owner.kind.is_numeric:
            self.change(name)
            if code.shares and code.kind.ndim:  # parts of it may be changed unseen
                code = self.owned(code, next(iter(self.variables[name].origins), None))
        if isinstance(target, tree.Field):
            if owner.kind.shape is Shape.EMPTY:
                lines.append(f"{owner} = SimpleNamespace()")
                self._retyped(target.target, Kind(Sort.STRUCT))
            self._retyped(target, code.kind)
            return [*lines, self._written(self._field_of(owner, target), code)]
        if (
            owner.kind.shape is Shape.EMPTY
            and owner.kind.is_numeric
            and (target.braces or not code.kind.is_numeric)
        ):
            lines.append(f"{owner} = list({owner})")
            owner = owner.having(list_of(None, label="cell" if target.braces else code.kind.label))
            self._retyped(target.target, owner.kind)
        if owner.kind.sort is Sort.LIST:
            return lines + self._in_list(owner, target, code, node)
        if owner.kind.sort is Sort.TEXT:
            index = self._index(self.subscripts(owner, target, may_grow=True))
            return [
                *lines,
                f'{owner} = "".join({called("assign", called("list", owner), index, code)})',
            ]
        return lines + self._in_array(forms.numeric(owner), target, forms.numeric(code), node)

    def _index(self, places: list[Subscript]) -> Code:
        text = subscripts.index_text(places)
        if any(x.way in (Way.ALL, Way.SLICE) for x in places):
            return Code(f"np.s_[{text}]")
        return Code(f"({text})" if len(places) > 1 and not text.startswith("np.ix_") else text)

    def _in_list(self, owner: Code, target: tree.Index, code: Code, node: tree.Assign) -> list[str]:
        grows = self._grows(target, node)
        places = self.subscripts(owner, target, may_grow=grows)
        if owner.kind.label == "cell" and not target.braces and code.kind.sort is Sort.LIST:
            code = code.items[0] if code.items else fill("{0}[0]", code, kind=code.kind.part(""))
        only = subscripts.along_vector(owner.kind, places) if owner.kind.ndim < 2 else None
        is_table = len(places) == 2 and owner.kind.ndim > 1 and not grows
        if any(x.way is not Way.ONE for x in places) or not (is_table or only):
            raise Untranslatable("there is no rule for assigning to these cells")
        self._retyped(target, code.kind)
        if only is None:
            return [f"{owner}[{places[0].text}][{places[1].text}] = {code}"]
        if only.is_next:
            return [called(f"{owner}.append", code).text]
        if grows:
            return [f"{owner} = {called('assign', owner, only.code, code)}"]
        return [f"{owner}[{only.text}] = {code}"]

    def _in_array(
        self, owner: Code, target: tree.Index, code: Code, node: tree.Assign
    ) -> list[str]:
        kind, is_variable = owner.kind, isinstance(target.target, tree.Name)
        grows = self._grows(target, node) or not kind.ndim or kind.loose
        grows = grows or (not is_variable and kind.sort < code.kind.sort)
        places = self.subscripts(owner, target, may_grow=grows)
        sort = max(kind.sort, code.kind.sort)
        if kind.ndim < 2 and len(places) == 2 and not grows:
            places = [x] if (x := subscripts.along_vector(kind, places)) else places
        shape = Shape.ROW if kind.shape <= Shape.SCALAR else kind.shape
        if grows and kind.ndim < 2 and len(places) == 2:
            if places[0].is_first and kind.shape is not Shape.COLUMN and self._stays_vector(target):
                places = places[1:]
            elif places[1].is_first and kind.shape is not Shape.ROW and self._stays_vector(target):
                places, shape = places[:1], Shape.COLUMN
        self.change(tree.root_name(target) or "", code.kind.sort if is_variable else None)
        kept = sum(x.way is not Way.ONE for x in places)
        if not kept:
            code = forms.scalar(code)
        elif kept == 1 and code.kind.ndim > 1:
            code = forms.vector(code)
        code = forms.plain(code)
        if len(places) == 1 and kind.ndim > 1:
            return self._in_matrix_by_one(owner, places[0], code, target, sort)
        ndim = max(len(places), 1)
        if grows or ndim != kind.ndim:
            self._retyped(
                target.target, array_of(sort, [shape, Shape.MATRIX, Shape.BLOCK][min(ndim, 3) - 1])
            )
            if places[0].is_next and len(places) == 1:
                return [f"{owner} = {called('np.append', owner, code)}"]
            held = forms.matrix(owner) if ndim > 1 and kind.shape is Shape.COLUMN else owner
            return [f"{owner} = {called('assign', held, self._index(places), code)}"]
        self._retyped(target.target, replace(kind, sort=sort, is_real=False))
        return [self._written(Code(f"{owner}[{subscripts.index_text(places)}]"), code)]

    def _stays_vector(self, target: tree.Index) -> bool:
        seen = self.port.watch.widest.get(tree.root_name(target) or "")
        return seen is None or seen < Shape.MATRIX

    def _in_matrix_by_one(
        self, owner: Code, place: Subscript, code: Code, target: tree.Index, sort: Sort
    ) -> list[str]:
        """One subscript counts down the columns, which are the rows of the transpose."""
        self._retyped(target.target, replace(owner.kind, sort=sort))
        if place.way is Way.MASK and place.code.kind.ndim > 1:
            if not code.kind.ndim:
                return [f"{owner}[{place.text}] = {code}"]
            return [f"{owner}.T[{fill('{0}.T', place.code)}] = {code}"]
        return [f"{owner}.T.flat[{place.text}] = {code}"]

    def _deleted(self, target: tree.Index, node: tree.Assign) -> list[str]:
        if (tree.root_name(target) or "") not in self.variables:
            raise Untranslatable("the variable is not known here")
        owner, lines = self._owner(target.target, target, node)
        places = self.subscripts(owner, target)
        kept = [axis for axis, x in enumerate(places) if x.way is not Way.ALL] or [0]
        only = (
            subscripts.along_vector(owner.kind, places) if owner.kind.ndim < 2 else places[kept[0]]
        )
        if only and owner.kind.sort is Sort.LIST and only.way in (Way.ONE, Way.SLICE):
            self.change(tree.root_name(target) or "")
            return [*lines, f"del {owner}[{only.text}]"]
        if only is None or not owner.kind.is_numeric:
            raise Untranslatable("there is no rule for this deletion")
        if owner.kind.ndim > 1 and len(places) > 1:
            code = called("np.delete", owner, self._index([only]), axis=Code(str(kept[0])))
            return [*lines, f"{owner} = {code}"]
        flat = forms.vector(owner)
        self._retyped(target.target, flat.kind)
        if only.way is Way.MASK:
            return [*lines, f"{owner} = {fill('{0}[~{1}]', flat, forms.vector(only.code))}"]
        return [*lines, f"{owner} = {called('np.delete', flat, self._index([only]))}"]
