"""What the runner has of the signal and communications toolboxes beyond the flat module."""

from .table import no_rule, rule

rule(
    "snr", "slim several+slim", "20 * np.log10(np.linalg.norm({0}) / np.linalg.norm({1}))", "float"
)
rule("bandpower", "vector", "np.mean(np.abs({0}) ** 2)", "float")
rule("enbw", "vector", "len({0}) * np.sum({0} ** 2) / np.sum({0}) ** 2", "float")
rule("enbw", "vector scalar", "{1} * np.sum({0} ** 2) / np.sum({0}) ** 2", "float")
rule(
    "finddelay",
    "vector vector",
    'np.abs(np.correlate({1}, {0}, "full")).argmax() - len({0}) + 1',
    "int",
)
rule("dsearchn", "column bare", "np.abs({0} - {1}).argmin() + 1", "int")
rule("dsearchn", "column column", "np.abs({0} - {1}[:, None]).argmin(axis=1) + 1", "int column")
rule("wthresh", "real 's' scalar", "np.sign({0}) * np.maximum(np.abs({0}) - {2}, 0)", "float like")
rule("wthresh", "number 'h' scalar", "{0} * (np.abs({0}) > {2})", "inexact like")
rule("bitrevorder", "vector", "{0}.reshape([2] * nextpow2(len({0}))).T.flatten()", "first like")
rule("gauspuls", "real scalar", "scipy.signal.gausspulse({0}, {1})", "float like")
rule("gauspuls", "real scalar scalar", "scipy.signal.gausspulse({0}, {1}, {2})", "float like")
rule(
    "gmonopuls",
    "real scalar",
    "2 * np.pi * {1} * {0} * np.exp(0.5 - 2 * (np.pi * {1} * {0}) ** 2)",
    "float like",
)
rule("pulstran", "vector row function", "sum({2}({0} - delay) for delay in {1})", "float like")
rule(
    "pulstran",
    "vector row function any",
    "sum({2}({0} - delay, {3}) for delay in {1})",
    "float like",
)
for _name in ("rectpuls", "tripuls"):
    _train = f"sum({_name}({{0}} - delay, {{3}}) for delay in {{1}})"
    rule("pulstran", f"vector row '{_name}' scalar", _train, "float like")
rule(
    "ac2poly",
    "vector",
    ["levinson({0}, nargout=1)", "levinson({0}, nargout=2)[1]"],
    "inexact row, float",
)
rule("de2bi", "flat+counts count", "({0}[:, None] >> np.arange({1})) & 1", "int matrix")
rule(
    "de2bi",
    "flat+counts count 'left-msb'",
    "({0}[:, None] >> np.arange({1})[::-1]) & 1",
    "int matrix",
)
rule("bi2de", "matrix", "{0} @ 2 ** np.arange({0}.shape[1])", "first column")
rule("bi2de", "matrix 'left-msb'", "{0}[:, ::-1] @ 2 ** np.arange({0}.shape[1])", "first column")
rule("symerr", "slim slim", ["np.sum({0} != {1})", "np.mean({0} != {1})"], "int, float")
rule("biterr", "flat+counts flat+counts", "sum(int(bits).bit_count() for bits in {0} ^ {1})", "int")
rule("quantiz", "vector vector", "np.searchsorted({1}, {0})", "int like")
rule(
    "quantiz",
    "vector vector vector",
    ["np.searchsorted({1}, {0})", "{2}[np.searchsorted({1}, {0})]"],
    "int like, float row",
)
_MU_LAW = "{2} * np.sign({0}) * np.log1p({1} * np.abs({0}) / {2}) / np.log1p({1})"
rule("compand", "real scalar scalar", _MU_LAW, "float like")
rule("compand", "real scalar scalar 'mu/compressor'", _MU_LAW, "float like")
rule(
    "compand",
    "real scalar scalar 'mu/expander'",
    "{2} / {1} * np.sign({0}) * np.expm1(np.abs({0}) * np.log1p({1}) / {2})",
    "float like",
)
rule("rectpulse", "vector count", "np.repeat({0}, {1})", "first like")
_PHASE = "2 * np.pi * {1} / {2} * np.arange(len({0}))"
rule("ammod", "vector scalar scalar", f"{{0}} * np.cos({_PHASE})", "float like")
rule(
    "amdemod",
    "vector scalar scalar",
    f"2 * filtfilt(*butter(5, 2 * {{1}} / {{2}}, nargout=2), {{0}} * np.cos({_PHASE}))",
    "float like",
)
rule(
    "fmmod",
    "vector scalar scalar scalar",
    f"np.cos({_PHASE} + 2 * np.pi * {{3}} / {{2}} * np.cumsum({{0}}))",
    "float like",
)
no_rule("psd csd tfe cohere", "today's MATLAB has pwelch, cpsd, tfestimate and mscohere for it")
no_rule("stft istft", "only scripts have it; in Python, sptool.spectrogram gives such spectra")
no_rule(
    "arburg arcov armcov corrmtx pburg pyulear pcov pmcov ac2rc poly2lsf lsf2poly alignsignals "
    "fwht ifwht fmdemod qammod qamdemod modulate seqperiod",
    "only scripts have it: neither sptool's module nor SciPy does",
)
no_rule(
    "sinad thd sfdr meanfreq medfreq obw powerbw firceqrip firhalfband firpr2chfb",
    "only scripts have it: neither sptool's module nor SciPy does",
)
no_rule("spectrum dspdata psdopts msspectrumopts msspectrum avgpower", "in Python, call pwelch")
no_rule(
    "dsp adaptfilt", "only scripts have these objects; in Python, call filter or write the loop"
)
no_rule("quantizer quantize num2bin bin2num", "in Python, scale, round and clip with NumPy")
no_rule(
    "sparse speye spdiags", "scipy.sparse has such matrices, which index and multiply otherwise"
)
