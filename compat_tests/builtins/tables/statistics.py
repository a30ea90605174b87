"""Summaries, correlations, counts and moving windows."""

from compat_tests.builtins.inputs import LACKING, SHAPES, because, each

SETUP = """
data = [2 7 1 8 2 8 1 8 2 8 4.5 9]; other = [3 1 4 1 5 9 2 6 5 3 5 8];
tall = [data; other; data .* other]'; holed = [1 NaN 4 2 NaN 7 3];
"""
LINES = ["row", "col", "mat", "cube", "tall"]

CALLS = [
    *each("{}({})", "mode range meansq sumsq cummax cummin vecnorm rssq peak2peak", SHAPES),
    *each("{}({})", "skewness kurtosis zscore mad peak2rms rescale", LINES),
    *each("{}({}, 2)", "mode range sumsq cummax cummin peak2rms", ["mat", "tall"]),
    *each("{}(tall, {})", "skewness kurtosis zscore mad", ["0", "1", "1, 2"]),
    *each("{}({})", "cummax cummin mode", ["gaps", "i8", "sgl", "holed"]),
    *each("[a, b] = {}({})", "mode bounds", ["data", "tall", "mat, 2", "holed"]),
    *each("prctile({}, {})", ["data", "tall", "holed"], ["50", "[0 10 37.5 100]"]),
    *each("quantile({}, {})", ["data", "tall"], ["0.3", "[0.25 0.5]", "[0.1 0.9], 2"]),
    *each("vecnorm({})", ["cmat", "mat, 1", "mat, Inf", "mat, 3, 2"]),
    *each("rescale(data, {})", ["-1, 1", "'inputmin', 2, 'inputmax', 8"]),
    "rescale([2 2])",
    "iqr(data)",
    "moment(tall, 3)",
    "movmean(data, 4)",
    "movmean(tall, 3, 2)",
    "movstd(data, 3, 1)",
    "movsum(data, 3, 'Endpoints', 'discard')",
    "[a, b, c] = zscore([tall, ones(12, 1)])",
    *each("{}({})", "cov corrcoef", ["tall", "data", "mat"]),
    *each("cov({})", ["cmat", "tall, 1"]),
    "corrcoef(data, other)",
    "[a, b] = corrcoef(tall); r = {a, b - diag(diag(b))}",
    *each("corr({})", ["tall", "data', other'", "tall, other'"]),
    *each("[a, b] = histc({}, [0 2 4.5 8])", ["data", "tall", "wild"]),
    "histc(tall, [1 5 9], 2)",
    *each(
        "accumarray({})",
        [
            "[1; 3; 1], [5; 6; 7]",
            "[1; 3; 1], 1",
            "[1 1; 2 3; 1 1], [5 6 7]",
            "[1; 3; 1], [5; 6; 7], [], @(x) {x}",
            "[0; 1], 1",
            "[1; 3], [5; 6], [2 1]",
        ],
    ),
    *each(
        "mov{}({})",
        "mean sum prod median max min var std",
        ["data, 3", "data', 5", "tall, [2 0]", "tall, [1 3]", "data, 3, 'Endpoints', 0"],
    ),
]
_MATLAB = "MATLAB's documented rule, which Octave 7 does not follow."
DIFFERENCES = {
    **because(
        _MATLAB,
        {
            "cov(data, other)": "cov([data; other]')",
            "movmad(data, 3)(2:4)": "[1 1 1]",
        },
    ),
    **because(
        LACKING,
        {
            "geomean(tall)": "mean(tall, 'g')",
            "harmmean(tall)": "mean(tall, 'h')",
            "corr(data', other', 'Type', 'Spearman')": "spearman(data', other')",
            "corr(data', other', 'Type', 'Kendall')": "kendall(data', other')",
            "cummax(data, 'reverse')": "fliplr(cummax(fliplr(data)))",
            "histcounts(data, [0 2 4.5 8])": "[2 3 6]",
        },
    ),
}
