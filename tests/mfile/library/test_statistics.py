"""Statistics that Octave lacks, against their definitions and values from tables."""

import pytest

from tests.mfile.library.by_value import check, lines

SETUP = "x = [2 7 1 8 2 8]; gap = [1 NaN 3 NaN NaN 9]; odd = [57 59 60 100 59 58 57 58 300 61];"
VALUES = """
normalize(x) => (x - mean(x)) / std(x)
normalize([1 NaN 3; 0 2 4], 2) => [-sqrt(0.5) NaN sqrt(0.5); -1 0 1]
normalize(x, 'range', [-1 1]) => 2 * (x - 1) / 7 - 1
normalize(x, 'norm', 1) => x / 28
normalize(x, 'center', 'median') => x - 4.5
normalize(x, 'scale', 'first') => x / 2
normalize(x, 'zscore', 'robust') => (x - 4.5) / 3
normalize(x, 'medianiqr') => (x - 4.5) / 6
normalize(x, 'unit') !! 'unit'
quantile(1:7, 3) => [2.25 4 5.75]
prctile(x, 101) !! between 0 and 100; got
rmse([1 2], [4 6]) => sqrt(12.5)
immse([1 2; 3 4], zeros(2)) => 7.5
[nanmean(gap) nansum(gap) nanmax(gap) nanmin(gap) nanmedian(gap)] => [13/3 13 9 1 3]
[nanstd(gap) nanvar(gap, 1)] => [std([1 3 9]) var([1 3 9], 1)]
cov([1 NaN 3 5], [2 0 4 9], 'omitrows') => cov([1 3 5], [2 4 9])
corrcoef([1 NaN 3 5], [2 0 4 9], 'Rows', 'complete') => corrcoef([1 3 5], [2 4 9])
[r, p] = corr([1; 2; 3], [1; 3; 2]); [r p] => [0.5 2/3]
corr2([1 2; 3 4], [8 6; 4 2]) => -1
[b, bint, r] = regress([1; 2; 6], [1; 1; 1]); [b bint r']
    => [3, 3 + [-1 1] * 4.302652729749 * sqrt(7/3), -2 -1 3]
accumarray([1; 3; 1], [5; 6; 7], [4 1], @max, -1) => [7; -1; 6; -1]
accumarray([1 1 2; 2 1 1; 1 1 2], [5; 6; 7]) => cat(3, [0; 6], [12; 0])
histcounts([0:0.5:99.5 200], 'BinMethod', 'fd') => [40 40 40 40 40 0 0 0 0 1]
[n, e, k] = histcounts([1 2 2 4]); [n e k] => [1 2 0 1, 0.5:4.5, 1 2 2 4]
histcounts(x, [0 5 10], 'Normalization', 'pdf') => [0.1 0.1]
histcounts(x, 'Colour', 1) !! 'colour' is not supported
discretize([1 3 5 6], [1 3 5]) => [1 2 2 NaN]
discretize([1 3 5], [1 3 5], [10 20], 'IncludedEdge', 'right') => [10 10 20]
tabulate([1 3 3 3]) => [1 1 25; 2 0 0; 3 3 75]
[f, at] = ecdf([3 1 3 5]); [f at] => [0 1; 0.25 1; 0.75 3; 1 5]
ksdensity([0 2], [0 1], 'Bandwidth', 1) => [normpdf(0) + normpdf(2), 2 * normpdf(1)] / 2
[f, at] = ksdensity(x); trapz(at, f) => 1 within 2e-3

movmean(gap, 3, 'omitnan') => [1 2 3 3 9 9]
movmedian([1 5 NaN 2 4], 2) => [1 3 NaN NaN 3]
movmax(gap, 2) => [1 1 3 3 NaN 9]
movsum(1:3, 3, 'Endpoints', 'fill') => [NaN 6 NaN]
y = movsum(ones(1, 3000), 1001); y([1 1500 3000]) => [501 1001 501]
movmean(x, 0) !! The window must be a length
smoothdata(x, 'movmedian', 3) => [4.5 2 7 2 8 5]
y = smoothdata([0 0 0 0 1 0 0 0 0], 'gaussian', 5); y(3:7)
    => exp(-(-2:2).^2 / 2) / sum(exp(-(-2:2).^2 / 2))
smoothdata(x, 'sgolay', 5) => sgolayfilt(x, 2, 5)
smoothdata((1:9).^2, 'loess', 7) => (1:9).^2
t = 1:400; rms(smoothdata(sin(t / 20) + 0.5 * (-1).^t) - sin(t / 20)) < 0.25 => 1
smooth(x) => [2; 10/3; 4; 5.2; 6; 8]
smooth(1:6, x, 3) => [2; 10/3; 16/3; 11/3; 6; 8]
smooth(2 * (1:9), 0.6, 'lowess') => 2 * (1:9)'
smooth([1 2 4], [1 2 3]) !! equally spaced

ismissing(gap) => [0 1 0 1 1 0]
ismissing({'a', ''}) => [0 1]
rmmissing(gap) => [1 3 9]
rmmissing([1 NaN; 2 3]) => [2 3]
fillmissing([gap NaN], 'linear') => [1 2 3 5 7 9 11]
fillmissing([NaN gap NaN], 'previous') => [NaN 1 1 3 3 3 9 9]
fillmissing(gap, 'constant', 0) => [1 0 3 0 0 9]
fillmissing(gap, 'movmean', 3) => [1 2 3 3 9 9]
find(isoutlier(odd)) => [4 9]
[~, low, high] = isoutlier([1 2 3], 'mean'); [low high] => [-1 5]
fillmissing([NaN 4 NaN], 'previous') => [NaN 4 4]
fillmissing([NaN 4 NaN], 'next') => [4 4 NaN]
fillmissing([NaN 4 NaN], 'nearest') => [4 4 4]
find(isoutlier(odd, 'mean', 'ThresholdFactor', 2)) => 9
[~, low, high] = isoutlier(odd, 'quartiles'); [low high] => [53.5 65.5]
find(isoutlier([1:5 30 7:12], 'movmedian', 5)) => 6
rmoutliers(odd) => [57 59 60 59 58 57 58 61]
y = filloutliers(odd, 'linear'); y([4 9]) => [59.5 59.5]
y = filloutliers(odd, 'center'); y([4 9]) => [59 59]
hampel([1 2 3 40 5 6 7]) => [1 2 3 5 5 6 7]
[tf, p] = islocalmax(x); [tf p] => [0 1 0 1 0 0, 0 5 0 6 0 0]
find(islocalmax(x, 'MinSeparation', 2)) => 4
find(islocalmin([3 1 2 0 0 0 4], 'MinProminence', 2)) => 5

[normpdf(1, 1, 2) normcdf(1.959963984540054) norminv(0.5, 3, 2)] => [1/sqrt(8*pi) 0.975 3]
normcdf(10, 'upper') / (erfc(10 / sqrt(2)) / 2) => 1
[unifpdf(2, 1, 5) unifcdf(2, 1, 5) unifinv(0.5, 1, 5)] => [0.25 0.25 3]
[exppdf(2, 2) expcdf(2, 2) expinv(0.5, 2)] => [exp(-1)/2, 1 - exp(-1), 2 * log(2)]
[raylpdf(2, 2) raylcdf(2, 2) raylinv(1 - exp(-0.5), 2)] => [exp(-0.5)/2, 1 - exp(-0.5), 2]
[lognpdf(exp(1), 1, 2) logncdf(exp(3), 1, 2) logninv(0.5, 1, 2)]
    => [normpdf(0)/2/exp(1) normcdf(1) exp(1)]
[wblpdf(2, 2, 3) wblcdf(2, 2, 3) wblinv(1 - exp(-8), 2, 3)] => [1.5 * exp(-1), 1 - exp(-1), 4]
[gampdf(3, 2, 3) gamcdf(3, 2, 3) gaminv(1 - 2*exp(-1), 2, 3)] => [exp(-1)/3, 1 - 2*exp(-1), 3]
[betapdf(0.5, 3, 1) betacdf(0.5, 3, 1) betainv(0.125, 3, 1)] => [0.75 0.125 0.5]
[chi2pdf(2, 2) chi2cdf(2, 2) chi2inv(0.95, 1)] => [exp(-1)/2, 1 - exp(-1), 1.959963984540054^2]
[tpdf(1, 1) tcdf(1, 1) tinv(0.75, 1)] => [1/(2*pi) 0.75 1] within 1e-10
[fpdf(2, 2, 4) fcdf(2, 2, 4) finv(0.75, 2, 4)] => [1/8 0.75 2]
[binopdf(1, 3, 0.5) binocdf(1, 3, 0.5) binoinv([0 0.6], 3, 0.5)] => [3/8 0.5 0 2]
[poisspdf(2, 3) poisscdf(1, 3) poissinv(0.5, 3)] => [4.5 * exp(-3), 4 * exp(-3), 3]
[geopdf(0, 0.25) geocdf(1, 0.5) geoinv(0.8, 0.5)] => [0.25 0.75 2]
[unidpdf(4, 4) unidcdf(1, 4) unidinv(0.6, 4)] => [0.25 0.25 3]
[pdf('Normal', 0, 0, 2) cdf('exp', 2, 2) icdf('Poisson', 0.5, 3)] => [normpdf(0)/2, 1 - exp(-1), 3]
normpdf(0, 0, -1) => NaN
tpdf(1) !! The parameters are nu; got 0
mvnpdf([1 2], [0 0], [1 4]) => normpdf(1) * normpdf(2, 0, 2)
cov(mvnrnd([1 2], [2 1; 1 3], 2e4)) => [2 1; 1 3] within 0.1
sort(randsample(5, 5)) => (1:5)'
mean(randsample([0 1], 1e4, true, [1 3])) => 0.75 within 0.02
rng(1); a = normrnd(3, 2, 2, 3); rng(1); a - 2 * randn(2, 3) => 3 * ones(2, 3)
"""
MEANS = {
    "unifrnd(1, 5": 3,
    "exprnd(2": 2,
    "raylrnd(2": 2.5066,
    "lognrnd(0, 0.5": 1.1331,
    "wblrnd(2, 1": 2,
    "gamrnd(2, 3": 6,
    "betarnd(3, 1": 0.75,
    "chi2rnd(4": 4,
    "1 + trnd(9": 1,
    "frnd(5, 20": 10 / 9,
    "binornd(10, 0.3": 3,
    "poissrnd(4": 4,
    "geornd(0.25": 3,
    "unidrnd(6": 3.5,
    "random('normal', 5, 1": 5,
}


@lines(VALUES)
def test_value(line):
    check(line, SETUP)


@pytest.mark.parametrize("start", MEANS)
def test_draws_have_their_mean(start):
    check(f"mean({start}, 1, 3000)) / {MEANS[start]} => 1 within 0.06")
