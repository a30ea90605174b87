"""Wavelets, on PyWavelets, which extends a signal as MATLAB does by default."""

from .table import no_rule, rule

_LEVELS = "pywt.wavedec({0}, {2}, level={1})"
_PARTS = "np.split({0}, np.cumsum({1}[:-2]))"
rule(
    "dwt",
    "vector text",
    ["pywt.dwt({0}, {1})[0]", "pywt.dwt({0}, {1})[1]"],
    "inexact like, inexact like",
)
rule("idwt", "vector [] text", "pywt.idwt({0}, None, {2})", "inexact like")
rule("idwt", "[] row text", "pywt.idwt(None, {1}, {2})", "inexact row")
rule("idwt", "[] column text", "pywt.idwt(None, {1}, {2})", "inexact column")
rule("idwt", "vector vector text", "pywt.idwt({0}, {1}, {2})", "inexact like")
rule(
    "wavedec",
    "vector count text",
    [f"np.concatenate({_LEVELS})", f"np.array([*map(len, {_LEVELS}), len({{0}})])"],
    "inexact like, int like",
)
rule(
    "waverec",
    "vector vector+counts text",
    f"pywt.waverec({_PARTS}, {{2}})[: {{1}}[-1]]",
    "inexact like",
)
rule("appcoef", "vector vector+counts text", "{0}[: {1}[0]].copy()", "inexact like")
rule(
    "appcoef",
    "vector vector+counts text count",
    f"pywt.waverec({_PARTS}[: len({{1}}) - 1 - {{3}}], {{2}})[: {{1}}[-1 - {{3}}]].copy()",
    "inexact like",
)
rule("detcoef", "vector vector+counts count", f"{_PARTS}[-{{2}}].copy()", "inexact like")
rule(
    "wfilters",
    "text",
    [f"np.array(pywt.Wavelet({{0}}).{x})" for x in ("dec_lo", "dec_hi", "rec_lo", "rec_hi")],
    "float row, float row, float row, float row",
)
rule("wmaxlev", "count text", "pywt.dwt_max_level({0}, {1})", "int")
rule(
    "wkeep wkeep1", "vector count", "{0}[max(len({0}) - {1}, 0) // 2 :][:{1}].copy()", "first like"
)
rule("centfrq", "text", "pywt.central_frequency({0})", "float")
rule("scal2frq", "real text scalar", "pywt.central_frequency({1}) / ({0} * {2})", "float like")
no_rule("dwtmode", "PyWavelets takes the mode in each call")
no_rule("cwt wavefun", "PyWavelets has a function of that name, with other arguments")
no_rule(
    "wrcoef wthcoef wden wdenoise wnoise wnoisest thselect",
    "only scripts have it: neither sptool's module nor PyWavelets does",
)
