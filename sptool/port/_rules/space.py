"""Charts in polar axes, in three dimensions, and of functions."""

from .._python import forms, texts
from .._python.code import Code, called, fill, number, statements
from .._python.kinds import Shape, Sort, array_of
from . import looks
from .charts import format_of, groups_of, points
from .looks import Target, drawn
from .table import Call, Outcome, handler, no_rule, rule

_SPACE = 'use_axes("3d")'
_ROW = array_of(Sort.FLOAT, Shape.ROW)


def _is_in_space(call: Call) -> bool:
    return not call.effect or call.effect.projection == "3d"


@handler("polar polarplot")
def _polar(call: Call) -> Outcome:
    groups, options = groups_of(Target(call).rest)
    look, lines = looks.keywords(call, options, looks.LINE), []
    for data, style in groups:
        if len(data) == 1 and data[0].kind.sort is Sort.COMPLEX:
            z = call.place.once(data[0], "z")
            data = [fill(f"np.{x}({{0}})", z, kind=z.kind.of(Sort.FLOAT)) for x in ("angle", "abs")]
        if len(data) == 1 or call.outputs:
            return None
        lines.append(called("polarplot", *points(call, data), *format_of(style), **look))
    return statements(*lines)


rule("polaraxes", "", 'use_axes("polar")', "graphic")
rule("rlim", "plain+vector", "plt.ylim({0})")
rule("thetalim", "vector", "plt.xlim(np.radians({0}))")
no_rule(
    "polarscatter compass rose polarhistogram stem3 waterfall contour3 surfc meshc",
    "Matplotlib draws it from other parts, so that it cannot be compared",
)


@handler("plot3 comet3 scatter3")
def _line_in_space(call: Call) -> Outcome:
    rest = Target(call).rest
    if call.outputs or len(rest) < 3 or not all(x.kind.is_vector for x in rest[:3]):
        return None
    data, rest = [forms.plain(forms.real(forms.vector(x))) for x in rest[:3]], rest[3:]
    owner, data = (_SPACE, data) if _is_in_space(call) else ("plt", data[:2])
    if call.name == "scatter3":
        looks.left_out(call, *["sizes and colours"] * bool(rest))
        return statements(called(f"{owner}.scatter", *data))
    style = format_of(rest.pop(0)) if len(rest) % 2 else []
    look = looks.keywords(call, looks.pairs(rest), looks.LINE)
    return statements(called(f"{owner}.plot", *data, *style, **look))


def _grid(call: Call, data: list[Code]) -> list[Code]:
    """X, Y and Z, from Z alone or from vectors too."""
    z = forms.matrix(forms.real(data[-1]))
    if len(data) == 1:
        z = call.place.once(z, "heights")
        return [fill("*np.indices({0}.shape)[::-1] + 1", z), z]
    x, y = (forms.slim(forms.real(each)) for each in data[:2])
    return [x, forms.matrix(y.having(y.kind.shaped(Shape.COLUMN))) if y.kind.ndim == 1 else y, z]


@handler("surf surfl surface mesh meshz pcolor contour contourf")
def _over_a_plane(call: Call) -> Outcome:
    rest, name = Target(call).rest, call.name
    count = next((k for k, x in enumerate(rest) if x.kind.sort is Sort.TEXT), len(rest))
    data, options = rest[:count], rest[count + (len(rest) - count) % 2 :]
    extra = data.pop() if count in (2, 4) else None
    if len(data) not in (1, 3) or (call.outputs and name.startswith("contour")):
        return None
    looks.left_out(call, *looks.pairs(options))
    call.place.notes.update(["mapped"] * (name[0] in "pc"))
    if name == "pcolor":
        *edges, z = _grid(call, data)
        edges = edges if len(data) == 1 else [forms.slim(x) for x in data[:2]]
        return drawn(call, "plt.pcolormesh", "object", *edges, fill("{0}[:-1, :-1]", z))
    if name.startswith("contour"):
        grid = _grid(call, data) if len(data) == 1 else [forms.slim(forms.real(x)) for x in data]
        is_count = extra and extra.kind.shape is Shape.SCALAR
        levels = (
            [forms.count(extra) if is_count else fill("np.unique({0})", extra)] if extra else []
        )
        return drawn(call, f"plt.{name}", "object", *grid, *levels)
    looks.left_out(call, *["colours"] * bool(extra))
    look = {"cmap": texts.literal("viridis"), "rcount": number(200), "ccount": number(200)}
    return drawn(call, f"{_SPACE}.plot_surface", "object", *_grid(call, data), **look)


@handler("view")
def _view(call: Call) -> Outcome:
    angles = Target(call).rest
    if call.outputs or not angles:
        return None
    if len(angles) == 1:
        presets = {2: (number(0), number(90)), 3: (number(-37.5), number(30))}
        angles = list(presets.get(angles[0].whole or 0) or angles[0].items or ())
    if len(angles) != 2:
        return None
    turn = fill("plt.gca().view_init({1}, {0} - 90)", *map(forms.scalar, angles))
    return statements('if plt.gca().name == "3d":', f"    {turn}")


@handler("zlabel zlim")
def _height(call: Call) -> Outcome:
    target = Target(call)
    if call.outputs or not target.rest:
        return None
    if not _is_in_space(call):
        looks.left_out(call, call.name)
        return statements()
    value = looks.label(target.rest[0]) if call.name == "zlabel" else forms.plain(target.rest[0])
    return statements(called(f"{target.axes}.set_{call.name}", value))


@handler("fplot")
def _function(call: Call) -> Outcome:
    target = Target(call)
    if call.outputs or not target.rest or target.rest[0].kind.sort is not Sort.FUNCTION:
        return None
    count = 1 + [x.kind.sort for x in target.rest[1:2]].count(Sort.FUNCTION)
    functions, rest = (
        [call.place.once(x, "curve") for x in target.rest[:count]],
        target.rest[count:],
    )
    ends = rest.pop(0) if rest and rest[0].kind.is_numeric else None
    span = (ends.items or [fill("*{0}", ends)]) if ends else (number(-5), number(5))
    x = call.place.once(called("np.linspace", *span, number(2000), kind=_ROW), "x", always=True)
    style = format_of(rest.pop(0)) if len(rest) % 2 else []
    look = looks.keywords(call, looks.pairs(rest), looks.LINE)
    data = [x, *(fill("[{0}(point) for point in {1}]", each, x) for each in functions)][-2:]
    return statements(called(target.function("plot"), *data, *style, **look))


no_rule(
    "ezplot fplot3 ezplot3 fpolarplot ezpolar fimplicit fsurf ezsurf fmesh ezmesh fcontour "
    "ezcontour",
    "it chooses its own points and labels; evaluate the function on np.linspace and plot that",
)
no_rule("peaks sphere cylinder", "it is one of MATLAB's sample surfaces")
