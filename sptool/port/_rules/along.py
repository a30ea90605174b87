"""Functions that work along one dimension: MATLAB's first that is longer than 1, unless told."""

from dataclasses import replace
from typing import NamedTuple

from .._python import forms
from .._python.code import Code, Untranslatable, called, fill, number
from .._python.kinds import INT, Kind, Shape, Sort, array_of
from .table import Call, Outcome, handler, rule


class Along(NamedTuple):
    x: Code
    axis: int | None  # None for a 1-D array, a number, or all of an array

    def call(self, name: str, *more: Code, kind: Kind, **keywords: Code) -> Code:
        if self.axis is not None:
            keywords["axis"] = number(self.axis)
        return called(name, self.x, *more, kind=kind, **keywords)

    def reduced(self, sort: Sort) -> Kind:
        if self.axis is None:
            return Kind(sort)
        if self.x.kind.ndim > 2:
            return array_of(sort, Shape.MATRIX)
        return array_of(sort, Shape.COLUMN if self.axis else Shape.ROW)


def along(x: Code, dim: Code | None = None, *, needs_array: bool = False) -> Along:
    x = forms.numeric(x)
    kind = x.kind
    if dim is None or dim.items == ():
        if not kind.is_vector:
            return Along(forms.matrix(x), 0)
    elif dim.constant == "all":
        return Along(x, None)
    elif dim.whole is None:
        raise Untranslatable("there is no rule for a dimension that is computed")
    elif dim.whole > max(kind.ndim, 2):
        raise Untranslatable("there is no rule for a dimension that the array does not have")
    elif kind.shape is not Shape.SCALAR and kind.shape is not (
        Shape.COLUMN if dim.whole == 1 else Shape.ROW
    ):
        return Along(forms.matrix(x), dim.whole - 1)
    return Along(forms.vector(x) if needs_array else forms.slim(x), None)


def _split(call: Call, most: int) -> tuple[list[Code | None], set[str]] | None:
    """The arguments after the first, padded with None, and the words among them."""
    if not call.arguments or call.arguments[0].kind.sort is Sort.OBJECT:
        return None
    words = {k: x for k in range(1, len(call.arguments)) if (x := call.word(k)) and x != "all"}
    rest: list[Code | None] = [x for k, x in enumerate(call.arguments) if k and k not in words]
    return None if len(rest) > most else (rest + [None] * (most - len(rest)), set(words.values()))


@handler("sum prod mean median any all cumsum cumprod rms")
def _reduction(call: Call) -> Outcome:
    name, found = call.name, _split(call, 1)
    if not found or found[1] - ({"omitnan"} if name not in ("any", "all", "rms") else set()):
        return None
    over = along(call.arguments[0], found[0][0])
    x, function = over.x, f"np.{'nan' if found[1] else ''}{name}"
    sort = max(x.kind.sort, Sort.INT if name.endswith("sum") else Sort.FLOAT)
    if name.endswith("prod"):
        over = over._replace(x=forms.floats(x))
    if name == "rms":
        squares = over._replace(x=fill("np.abs({0}) ** 2", x, kind=x.kind))
        kind = over.reduced(Sort.FLOAT)
        return called("np.sqrt", squares.call("np.mean", kind=kind), kind=kind)
    if name.startswith("cum"):
        return over.call(
            function, kind=replace(x.kind.of(sort), ndim=max(x.kind.ndim, 1), loose=False)
        )
    return over.call(function, kind=over.reduced(Sort.BOOL if name in ("any", "all") else sort))


@handler("std var")
def _spread(call: Call) -> Outcome:
    found = _split(call, 2)
    if not found or found[1] - {"omitnan"}:
        return None
    weight, dim = found[0]
    if weight and weight.items != () and weight.whole not in (0, 1):
        return None
    over = along(call.arguments[0], dim)
    is_plain = (weight and weight.whole) or over.x.kind.shape is Shape.SCALAR
    keywords = {} if is_plain else {"ddof": number(1)}
    name = f"np.{'nan' if found[1] else ''}{call.name}"
    return over.call(name, kind=over.reduced(Sort.FLOAT), **keywords)


@handler("max min")
def _extreme(call: Call) -> Outcome:
    name, found = call.name, _split(call, 2)
    if not found or found[1] - {"omitnan"}:
        return None
    other, dim = found[0]
    has_gaps = any(x.seen and x.seen.has_nan for x in call.arguments)
    if other and (dim is None or other.items != ()):
        x, y, kind = forms.broadcast(
            *(forms.settled(forms.numbers(x)) for x in (call.arguments[0], other))
        )
        if kind.sort is Sort.COMPLEX:
            x, y, sign = call.place.once(x), call.place.once(y), ">=" if name == "max" else "<="
            return fill(f"np.where(abs({{0}}) {sign} abs({{1}}), {{0}}, {{1}})", x, y, kind=kind)
        function = f"np.f{name}" if has_gaps else f"np.{name}imum" if kind.ndim else name
        return called(function, x, y, kind=kind)
    first = call.arguments[0]
    if (
        first.kind.shape is Shape.SCALAR
        and not first.kind.ndim
        and first.kind.is_numeric
        and call.outputs > 1
    ):
        return [first, number(1)]
    is_written_out = first.items and first.items[1:] and first.kind.sort in (Sort.INT, Sort.FLOAT)
    if is_written_out and call.outputs < 2 and not (dim or has_gaps or first.kind.ndim > 1):
        return called(name, *first.items or (), kind=Kind(first.kind.sort))
    over = along(forms.settled(first), dim, needs_array=call.outputs > 1)
    is_complex, nan = over.x.kind.sort is Sort.COMPLEX, "nan" if has_gaps else ""
    kind = over.reduced(over.x.kind.sort)
    if first.seen and first.seen.was_empty and over.axis is None and call.outputs < 2:
        x = call.place.once(over.x)
        kind = replace(kind, ndim=1, loose=True)
        return fill(f"np.{name}({{0}}) if np.size({{0}}) else np.array([])", x, kind=kind)
    if call.outputs < 2 and not is_complex:
        return over.call(f"np.{nan}{name}", kind=kind)
    if is_complex or not any(call.is_ignored):
        over = over._replace(x=call.place.once(over.x))
    sizes = over._replace(x=fill("np.abs({0})", over.x)) if is_complex else over
    place = sizes.call(f"np.{nan}arg{name}", kind=INT)
    value = over.call(f"np.{nan}{name}", kind=kind)
    if is_complex:
        picks = {None: "np.ravel({0})[{1}]", 0: "{0}[{1}, range({0}.shape[1])]"}
        template = (
            "{0}[{1}]"
            if over.x.kind.ndim == 1
            else picks.get(over.axis, "{0}[range(len({0})), {1}]")
        )
        value = fill(template, over.x, place, kind=kind)
    return [value, forms.plus_one(place.having(kind.of(Sort.INT)))]


@handler("sort")
def _sort(call: Call) -> Outcome:
    found = _split(call, 1)
    if not found or found[1] - {"ascend", "descend"}:
        return None
    if call.arguments[0].kind.sort is Sort.LIST:
        return fill("sorted({0})", call.arguments[0], kind=call.arguments[0].kind)
    over = along(forms.settled(forms.numbers(call.arguments[0])), found[0][0], needs_array=True)
    kind, falls = over.x.kind, "descend" in found[1]
    if kind.sort is not Sort.COMPLEX and call.outputs < 2:
        if falls and over.axis is not None:
            return fill(
                "-{0}", over._replace(x=fill("-{0}", over.x)).call("np.sort", kind=kind), kind=kind
            )
        return fill("{0}[::-1]" if falls else "{0}", over.call("np.sort", kind=kind), kind=kind)
    x, sign = call.place.once(over.x), "-" if falls else ""
    if kind.sort is Sort.COMPLEX:
        keys = over._replace(x=fill(f"({sign}np.angle({{0}}), {sign}np.abs({{0}}))", x))
        order = keys._replace(x=Code(keys.x.text)).call("np.lexsort", kind=kind.of(Sort.INT))
    else:
        order = over._replace(x=fill(f"{sign}{{0}}", x)).call("np.argsort", kind=kind.of(Sort.INT))
        order = replace(order, text=f'{order.text[:-1]}, kind="stable")')
    order = call.place.once(order, "order") if call.outputs > 1 else order
    template = "{0}[{1}]" if over.axis is None else f"np.take_along_axis({{0}}, {{1}}, {over.axis})"
    return [replace(fill(template, x, order, kind=kind), shares=frozenset()), forms.plus_one(order)]


@handler("diff")
def _diff(call: Call) -> Outcome:
    if not (found := _split(call, 2)) or found[1]:
        return None
    times, dim = found[0]
    over = along(forms.numbers(call.arguments[0]), dim, needs_array=True)
    more = [forms.count(times)] if times and times.items != () and times.whole != 1 else []
    return over.call("np.diff", *more, kind=over.x.kind)


@handler("fft ifft")
def _transform(call: Call) -> Outcome:
    if not (found := _split(call, 2)) or found[1] - {"symmetric", "nonsymmetric"}:
        return None
    length, dim = found[0]
    over = along(call.arguments[0], dim, needs_array=True)
    more = [forms.count(length)] if length and length.items != () else []
    kind = over.x.kind.of(Sort.COMPLEX)
    if "symmetric" in found[1]:
        over = over._replace(x=call.place.once(over.x))
        length = (
            more[0]
            if more
            else forms.size(over.x)
            if over.axis is None
            else forms.extent(over.x, over.axis)
        )
        return over.call("irfft", length, kind=kind.of(Sort.FLOAT))
    code = over.call(call.name, *more, kind=kind)
    # The spectrum of a real signal comes back real in MATLAB, and here with rounding in .imag.
    if call.name == "ifft" and call.seen and not call.was(Sort.COMPLEX):
        return fill("{0}.real", code, kind=kind.of(Sort.FLOAT))
    return code


@handler("unwrap phase")
def _unwrap(call: Call) -> Outcome:
    if not (found := _split(call, 2)) or found[1]:
        return None
    (jump, dim), x = found[0], call.arguments[0]
    x = fill("np.angle({0})", x, kind=x.kind.of(Sort.FLOAT)) if call.name == "phase" else x
    over = along(forms.settled(x), dim, needs_array=True)
    more = [forms.scalar(jump)] if jump and jump.items != () else []
    return over.call("np.unwrap", *more, kind=over.x.kind.of(Sort.FLOAT))


@handler("trapz cumtrapz")
def _trapezoids(call: Call) -> Outcome:
    arguments = list(call.arguments)
    has_dim = len(arguments) > 1 and arguments[-1].kind.shape is Shape.SCALAR
    dim = arguments.pop() if has_dim else None
    over, keywords = along(forms.numbers(arguments[-1]), dim, needs_array=True), {}
    if len(arguments) == 2:
        keywords["dx" if arguments[0].kind.shape is Shape.SCALAR else "x"] = forms.slim(
            arguments[0]
        )
    sort = max(over.x.kind.sort, Sort.FLOAT)
    if call.name == "trapz":
        return over.call("scipy.integrate.trapezoid", kind=over.reduced(sort), **keywords)
    name = "scipy.integrate.cumulative_trapezoid"
    return over.call(name, kind=over.x.kind.of(sort), initial=number(0), **keywords)


rule("flip fliplr", "text", "{0}[::-1]", "text")
rule("flip", "list", "{0}[::-1]", "first")


@handler("fliplr flipud")
def _flip_list(call: Call) -> Outcome:
    x = call.arguments[0]
    if x.kind.sort is not Sort.LIST or x.kind.ndim > 1 or x.kind.label == "char":
        return None
    is_along = (x.kind.shape is Shape.COLUMN) == (call.name == "flipud")
    return fill("{0}[::-1]" if is_along else "list({0})", x, kind=x.kind)


@handler("flip flipdim fliplr flipud")
def _flip(call: Call) -> Outcome:
    if not (found := _split(call, 1)) or found[1]:
        return None
    dim = {"fliplr": number(2), "flipud": number(1)}.get(call.name, found[0][0])
    x = forms.numeric(call.arguments[0])
    over = along(x, dim)
    if not x.kind.ndim or (x.kind.ndim == 1 and over.axis is not None):
        return x
    if over.axis is None:
        return fill("np.flip({0})" if x.kind.loose else "{0}[::-1]", over.x, kind=over.x.kind)
    template = {0: "np.flipud({0})", 1: "np.fliplr({0})"}.get(
        over.axis, f"np.flip({{0}}, {over.axis})"
    )
    return fill(template, over.x, kind=over.x.kind)


@handler("circshift")
def _circshift(call: Call) -> Outcome:
    if not (found := _split(call, 2)) or not found[0][0]:
        return None
    shift, dim = found[0]
    assert shift
    if shift.kind.shape is not Shape.SCALAR:
        x = forms.numeric(call.arguments[0])
        if x.kind.is_vector and shift.items and len(shift.items) == 2:
            flat = forms.vector(x)
            return called(
                "np.roll", flat, forms.count(shift.items[x.kind.shape is Shape.ROW]), kind=flat.kind
            )
        x = forms.matrix(x)
        return fill(
            "np.roll({0}, {1}, axis=(0, 1))", x, forms.plain(forms.counts(shift)), kind=x.kind
        )
    over = along(call.arguments[0], dim, needs_array=True)
    return over.call("np.roll", forms.count(shift), kind=over.x.kind)


rule("fftshift ifftshift", "bare", "{0}", "first")
rule("fftshift ifftshift", "number", "{name}({0})", "first like")
rule("fftshift ifftshift", "array 1", "{name}({0}, axes=0)", "first like")
rule("fftshift ifftshift", "array 2", "{name}({0}, axes=1)", "first like")


@handler("find")
def _find(call: Call) -> Outcome:
    if not (found := _split(call, 1)) or found[1] - {"first", "last"}:
        return None
    x, (count,), is_last = forms.numeric(call.arguments[0]), found[0], "last" in found[1]
    kind = array_of(Sort.INT, Shape.ROW if x.kind.shape is Shape.ROW else Shape.COLUMN)
    if call.outputs > 1:
        if count or call.outputs > 2:
            return None
        x = call.place.once(forms.matrix(x))
        return [fill(f"np.nonzero({{0}}.T)[{k}] + 1", x, kind=kind) for k in (1, 0)]
    places = fill(
        "np.flatnonzero({0})" if x.kind.is_vector else "np.flatnonzero({0}.T)", x, kind=kind
    )
    if count and count.whole == 1 and call.seen and not call.seen[0].was_empty:
        places = fill("{0}[-1]" if is_last else "{0}[0]", places, kind=INT)
    elif count:
        places = fill(
            "{0}[-{1} :]" if is_last else "{0}[:{1}]", places, forms.count(count), kind=kind
        )
    return forms.plus_one(places)
