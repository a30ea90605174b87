"""Summaries, moving windows, correlation and distributions."""

from dataclasses import replace

from ...mfile._library.statistics.distributions import FAMILIES
from .._python import forms
from .._python.code import Code, called, fill, number, tupled
from .._python.kinds import Sort, array_of
from .along import along
from .making import dimensions
from .table import Call, Outcome, handler, no_rule, rule

# Of an array and perhaps a dimension. AXIS becomes the keyword, if there is one.
_SUMMARIES = {
    "range peak2peak": "np.ptp({0}AXIS)",
    "iqr": 'scipy.stats.iqr({0}AXIS, interpolation="hazen")',
    "mode": 'scipy.stats.mode({0}AXIS, nan_policy="omit").mode',
    "geomean": "scipy.stats.gmean({0}AXIS)",
    "harmmean": "scipy.stats.hmean({0}AXIS)",
    "meansq": "np.mean(np.abs({0}) ** 2AXIS)",
    "sumsq": "np.sum(np.abs({0}) ** 2AXIS)",
    "rssq": "np.linalg.norm({0}AXIS)",
    "peak2rms": "np.max(np.abs({0})AXIS) / np.sqrt(np.mean(np.abs({0}) ** 2AXIS))",
    "nanmean": "np.nanmean({0}AXIS)",
    "nanmedian": "np.nanmedian({0}AXIS)",
    "nansum": "np.nansum({0}AXIS)",
}
# Those whose second argument is something else.
_OF_ONE = {
    "mad": "np.mean(np.abs({0} - np.mean({0}AXIS))AXIS)",
    "vecnorm": "np.linalg.norm({0}AXIS)",
    "skewness": "scipy.stats.skew({0}AXIS)",
    "kurtosis": "scipy.stats.kurtosis({0}AXIS, fisher=False)",
    "nanmax": "np.nanmax({0}AXIS)",
    "nanmin": "np.nanmin({0}AXIS)",
    "nanstd": "np.nanstd({0}AXIS, ddof=1)",
    "nanvar": "np.nanvar({0}AXIS, ddof=1)",
}
_RUNNING = {
    "cummax": "np.fmax.accumulate({0}AXIS)",
    "cummin": "np.fmin.accumulate({0}AXIS)",
    "zscore normalize": "scipy.stats.zscore({0}AXIS, ddof=1)",
}


def _along(names: str, template: str, most: int, *, reduces: bool = True) -> None:
    @handler(names)
    def summary(call: Call) -> Outcome:
        if not 0 < len(call.arguments) <= most or call.outputs > 1 or call.word(1):
            return None
        x, axis = over = along(
            forms.numbers(call.arguments[0]), *call.arguments[1:], needs_array=True
        )
        x = call.place.once(x) if template.count("{0}") > 1 else x
        sort = (
            Sort.FLOAT if "abs" in template or "norm" in template else max(x.kind.sort, Sort.FLOAT)
        )
        text = template.replace("AXIS", "" if axis is None else f", axis={axis}")
        return fill(text, x, kind=over.reduced(sort) if reduces else x.kind.of(sort))


for _names, _template in _SUMMARIES.items():
    _along(_names, _template, 2)
for _names, _template in _OF_ONE.items():
    _along(_names, _template, 1)
for _names, _template in _RUNNING.items():
    _along(_names, _template, 1 if "zscore" in _names else 2, reduces=False)
rule("bounds", "vector+real", ["np.nanmin({0})", "np.nanmax({0})"], "first, first")
rule("mad", "vector 1", "scipy.stats.median_abs_deviation({0})", "float")
rule("moment", "vector count", "scipy.stats.moment({0}, {1})", "float")
rule("vecnorm", "matrix scalar 1", "np.linalg.norm({0}, {1}, axis=0)", "float row")
rule("vecnorm", "matrix scalar 2", "np.linalg.norm({0}, {1}, axis=1)", "float column")
rule("prctile", "vector scalar", 'np.nanpercentile({0}, {1}, method="hazen")', "float")
rule("prctile", "vector vector", 'np.nanpercentile({0}, {1}, method="hazen")', "float row")
rule("quantile", "vector scalar", 'np.nanquantile({0}, {1}, method="hazen")', "float")
rule("quantile", "vector vector", 'np.nanquantile({0}, {1}, method="hazen")', "float row")
rule("rmse", "vector vector", "np.sqrt(np.mean(np.abs({0} - {1}) ** 2))", "float")
rule("immse", "slim slim", "np.mean(np.abs({0} - {1}) ** 2)", "float")
rule("rescale", "real", "({0} - np.min({0})) / np.ptp({0})", "float like")
rule(
    "rescale",
    "real scalar scalar",
    "np.interp({0}, [np.min({0}), np.max({0})], [{1}, {2}])",
    "float like",
)
rule("normalize", "vector 'range'", "({0} - np.min({0})) / np.ptp({0})", "float like")

rule("cov", "vector", "np.var({0}, ddof=1)", "float")
rule("corrcoef", "vector", "np.corrcoef({0})", "float")
rule("cov", "matrix 1", "np.cov({0}, rowvar=False, ddof=0)", "float matrix")
rule("cov corrcoef", "matrix+real", "np.{name}({0}, rowvar=False)", "float matrix")
rule("cov corrcoef", "flat+real flat+real", "np.{name}({0}, {1})", "float matrix")
rule("corr", "column column", "np.corrcoef({0}, {1})[0, 1]", "float")
rule("corr", "matrix", "np.corrcoef({0}, rowvar=False)", "float matrix")
rule("corr2", "flat flat", "np.corrcoef({0}, {1})[0, 1]", "float")
rule("regress", "vector matrix", "mldivide({1}, {0})", "float column")

for _name in "mean sum prod median max min".split():
    rule(f"mov{_name}", "vector plain", f"moving(np.{_name}, {{0}}, {{1}})", "inexact like")
for _name in ("var", "std"):
    _spread = f"lambda part: np.{_name}(part, ddof=len(part) > 1)"
    rule(f"mov{_name}", "vector plain", f"moving({_spread}, {{0}}, {{1}})", "float like")
rule("movmad", "vector plain", "moving(scipy.stats.median_abs_deviation, {0}, {1})", "float like")
rule("smoothdata", "vector 'movmean' plain", "moving(np.nanmean, {0}, {2})", "inexact like")
rule("smoothdata", "vector 'movmedian' plain", "moving(np.nanmedian, {0}, {2})", "float like")
no_rule("smooth", "its window stays centred at the ends, as that of no function in SciPy does")

rule("ismissing", "numeric", "np.isnan({0})", "bool like")
rule("rmmissing", "vector", "{0}[~np.isnan({0})]", "first like")
rule("fillmissing", "number 'constant' scalar", "np.where(np.isnan({0}), {2}, {0})", "inexact like")
_DEVIATION = 'scipy.stats.median_abs_deviation({0}, scale="normal")'
rule("isoutlier", "vector", f"np.abs({{0}} - np.median({{0}})) > 3 * {_DEVIATION}", "bool like")
rule(
    "rmoutliers",
    "vector",
    f"{{0}}[np.abs({{0}} - np.median({{0}})) <= 3 * {_DEVIATION}]",
    "first like",
)
rule(
    "islocalmax", "vector", "np.isin(range(len({0})), scipy.signal.find_peaks({0})[0])", "bool like"
)
rule(
    "islocalmin",
    "vector",
    "np.isin(range(len({0})), scipy.signal.find_peaks(-{0})[0])",
    "bool like",
)
no_rule("filloutliers hampel", "SciPy has no such filter; see scipy.ndimage.median_filter")
rule(
    "accumarray",
    "column+counts vector+real",
    "np.bincount({0} - 1, {1} + np.zeros(len({0})))",
    "float column",
)
rule(
    "histc",
    "vector vector",
    "np.histogram({0}, [*{1}, np.nextafter({1}[-1], np.inf)])[0]",
    "int like",
)
no_rule("discretize", "np.digitize has other rules for the last edge and for what lies outside")
no_rule(
    "tabulate ecdf ksdensity",
    "see np.unique, scipy.stats.ecdf and gaussian_kde, whose results have another form",
)

# SciPy's shapes, location and scale, where they are not MATLAB's parameters in order.
_IN_SCIPY = {
    "unif": "{0}, {1} - {0}",
    "exp": "0, {0}",
    "rayl": "0, {0}",
    "logn": "{1}, 0, np.exp({0})",
    "wbl": "{1}, 0, {0}",
    "gam": "{0}, 0, {1}",
    "geo": "{0}, -1",
    "unid": "1, {0} + 1",
}
_DISCRETE = "bino", "poiss", "geo", "unid"
_BY_NAME = {"pdf": "pdf", "cdf": "cdf", "icdf": "inv", "random": "rnd"}


@handler(" ".join([*_BY_NAME, *(x + y for x in FAMILIES for y in _BY_NAME.values())]))
def _distribution(call: Call) -> Outcome:
    prefix, what, rest = call.name[:-3], call.name[-3:], list(call.arguments)
    if call.name in _BY_NAME:
        word, what, rest = call.word(0) or "?", _BY_NAME[call.name], rest[1:]
        names = {x.title.lower(): k for k, x in FAMILIES.items()} | {k: k for k in FAMILIES}
        prefix = names.get(word) or next((k for x, k in names.items() if x.startswith(word)), "")
    if not (prefix and rest) or any(x.kind.sort is Sort.TEXT for x in rest):
        return None
    family, x = FAMILIES[prefix], None if what == "rnd" else forms.numbers(rest.pop(0))
    count = len(family.parameters.split())
    given, sizes = [forms.numbers(each) for each in rest[:count]], rest[count:]
    given += map(number, family.defaults[len(family.defaults) - (count - len(given)) :])
    if len(given) != count or (x and sizes):
        return None
    parts = _IN_SCIPY.get(prefix, ", ".join(f"{{{k}}}" for k in range(count)))
    law = fill(f"scipy.stats.{family.scipy_name}({parts})", *given)
    if x:
        kind = max((each.kind for each in (x, *given)), key=lambda kind: kind.ndim)
        method = {"inv": "ppf", "pdf": "pmf" if prefix in _DISCRETE else "pdf"}.get(what, what)
        return called(f"{law}.{method}", x, kind=kind.of(Sort.FLOAT))
    if any(each.kind.ndim for each in given):
        return None
    lengths, shape = dimensions(call, sizes)
    kind = array_of(Sort.FLOAT, shape)
    if prefix != "norm":
        size = {"size": tupled(lengths) if lengths[1:] else lengths[0]} if lengths else {}
        return called(f"{law}.rvs", kind=kind, **size, random_state=Code("random_state()"))
    noise, (mean, deviation) = called("randn", *lengths), given
    noise = noise if deviation.whole == 1 else fill("{0} * {1}", deviation, noise)
    return replace(noise if mean.whole == 0 else fill("{0} + {1}", mean, noise), kind=kind)


rule(
    "mvnpdf",
    "matrix vector matrix",
    "scipy.stats.multivariate_normal({1}, {2}).pdf({0})",
    "float column",
)
rule("randsample", "bare+count count", "randperm({0})[:{1}]", "int column")
no_rule("mvnrnd", "scipy.stats.multivariate_normal draws other numbers from the same stream")
