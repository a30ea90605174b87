"""digitalFilter, dfilt and fdesign in scripts."""

import pytest
from matplotlib import pyplot

import sptool as sp
from sptool import SptoolError, SptoolWarning, mfile
from tests.support import close

SETUP = """
x = sin((1:60)'.^2); [b, a] = ellip(5, 1, 40, 0.3); [s, g] = tf2sos(b, a); h = fir1(10, 0.4);
same = @(u, v) assert(isequal(size(u), size(v)) && max(abs(u(:) - v(:))) < 1e-9);
d = designfilt('lowpassiir', 'FilterOrder', 5, 'PassbandFrequency', 150, ...
    'StopbandAttenuation', 40, 'SampleRate', 1000);
"""


def run(code, **variables):
    return mfile.evaluate(SETUP + code, variables)


@pytest.mark.parametrize(
    "code",
    [
        "same(filter(d, x), filter(b, a, x)); same(d.filter(x'), filter(b, a, x'))",
        "same(filtfilt(d, x), filtfilt(b, a, x)); same(d.freqz(8), freqz(b, a, 8))",
        "[B, A] = tf(d); same([B; A], [b; a]); [B, A] = d.tf; same(A, a)",
        "[z, p, k] = zpk(d); same(k * poly(z), b); same(size(p), [5 1])",
        "[A, B, C, D] = ss(d); same(ss2tf(A, B, C, D), b)",
        "same([order(d), d.filtord, d.FilterOrder, d.SampleRate], [5 5 5 1000])",
        "same(d.Coefficients(end, [3 6]), [0 0]); same(feval('tf', d), b)",
        "assert(isa(d, 'digitalFilter') && ~isfir(d) && isreal(d) && isequal(d, double(d)))",
        "assert(any(strcmp(fieldnames(d), 'DesignMethod')) && ischar(info(d)))",
        "same(cellfun(@filtord, {d, cascade(d, d)}), [5 10])",
        "same(filter(digitalFilter(s(:, 1:3), s(:, 4:6), g, 'SampleRate', 8), x), filter(d, x))",
        'e = designfilt("lowpassfir", FilterOrder=10, CutoffFrequency=0.4); same(tf(e), h)',
        "e = designfilt('lowpassfir', 'FilterOrder', 8, 'CutoffF', 0.4, 'Window', {@kaiser, 2});"
        "same(e.Coefficients, fir1(8, 0.4, kaiser(9, 2)))",
        "[y, e] = lowpass(x, 0.3); same(y, filtfilt(e, x))",
        "same(highpass(x', 0.3), highpass(x, 0.3)')",
        "H = dfilt.dffir(h'); same(H.Numerator, h); assert(isa(H, 'dfilt.dffir'))",
        "H = dfilt.dfsymfir(h); same(fftfilt(H, x), filter(h, 1, x)); same(get(H, 'numerator'), h)",
        "H = dfilt.df2sos(s, g); same(H.sosMatrix, s); same(H.ScaleValues, [g; 1; 1; 1])",
        "same(impz(dfilt.df1tsos(s, g), 9), impz(b, a, 9)); same(tf(dfilt.df2), 1)",
        "same(tf(dfilt.df2sos([1 2], [1 0.5], [1 1 1], 1, 2)), [2 6 6 4])",
        "H = dfilt.df1; H.Numerator = b; set(H, 'Denominator', a); same(tf(H), tf(d))",
        "H = dfilt.dffir(h); H.Numerator(2) = 5; c = coeffs(H); same(c.Numerator(1:2), [h(1) 5])",
        "H = dfilt.cascade(dfilt.dffir(h), dfilt.df2t(b, a)); same(H.Stage(2).Denominator, a);"
        "same(filter(H, x), filter(conv(h, b), a, x))",
        "H = convert(convert(dfilt.df1(b, a), 'df2sos'), 'df2'); same(H.Denominator, a)",
        "[B, A, G] = ctf(d); same(size(G), [4 1]); same(ctffilt({B, A, G}, x), filter(d, x))",
        "F = dfilt.dffir(h); G = F; K = copy(F); F.Numerator = 2; same(tf(G), 2); same(tf(K), h)",
        "H = cascade(dfilt.dffir(h), dfilt.dffir(3)); K = copy(H); H.Stage(2).Numerator = 2;"
        "same(tf(H), 2 * h); same(tf(K), 3 * h); H.Stage(1) = dfilt.dffir(5); same(tf(H), 10)",
        "f = fdesign.lowpass('N,Fp,Ap,Ast', 5, 0.3, 1, 40); S = design(f, 'SystemObject', true);"
        "same([S(x(1:7)); step(S, x(8)); S(x(9:end))], filter(d, x)); release(S);"
        "same(S([1 2]), b(1) * [1 2]); assert(isa(S, 'dsp.SOSFilter'))",
        "f = fdesign.lowpass; assert(isequal(cheby2(f), design(f, 'cheby2')));"
        "assert(isequal(equiripple(f), design(f)) && isequal(kaiserwin(f), design(f, 'kaiser')))",
        "f = fdesign.bandpass('N,F3dB1,F3dB2'); same([f.FilterOrder, f.F3dB2], [10 0.6])",
        "same(tf(window(fdesign.lowpass('N,Fc', 10, 0.4), 'Window', @hamming)), h)",
        "same(tf(design(fdesign.lowpass('N,F3dB', 4, 0.2))), butter(4, 0.2))",
        "m = designmethods(fdesign.lowpass, 'fir'); same(strcmp(m, 'kaiserwin'), [0; 1])",
        "H = dfilt.df2sos(s, g); H.PersistentMemory = true; y = filter(H, x(1:7));"
        "same([y; filter(H, x(8)); filter(H, x(9:end))], filter(d, x));"
        "reset(H); same(filter(H, x), filter(d, x))",
    ],
)
def test_by_value(code):
    run(code + ";")


@pytest.mark.parametrize(
    ("specification", "method", "want"),
    [
        ("lowpass('N,F3dB', 5, 200, 1000)", "'butter'", "butter(5, 0.4)"),
        ("lowpass('n,fc', 5, 0.4)", "'butter'", "butter(5, 0.4)"),
        ("lowpass('N,Fc', 10, 0.4)", "'window', 'window', @hann", "fir1(10, 0.4, hann(11))"),
        ("highpass('N,Fp,Ap', 4, 0.4, 2)", "'iir'", "cheby1(4, 2, 0.4, 'high')"),
        ("highpass('N,Fp,Ast,Ap', 4, 0.4, 50, 2)", "'ellip'", "ellip(4, 2, 50, 0.4, 'high')"),
        ("bandpass('N,F3dB1,F3dB2', 6, 0.2, 0.4)", "'butter'", "butter(3, [0.2 0.4])"),
        (
            "bandstop('N,Fst1,Fst2,Ast', 4, 1, 2, 30, 10)",
            "'cheby2', 'FilterStructure', 'df1'",
            "cheby2(2, 30, [0.2 0.4], 'stop')",
        ),
        (
            "lowpass(100, 150, 1, 40, 1000)",
            "'ellip', 'MatchExactly', 'both'",
            "ellip(ellipord(0.2, 0.3, 1, 40), 1, 40, 0.2)",
        ),
        (
            "lowpass('N,Fp,Fst', 20, 0.2, 0.3)",
            "'firls', 'Wstop', 5",
            "firls(20, [0 0.2 0.3 1], [1 1 0 0], [1 5])",
        ),
    ],
)
def test_design(specification, method, want):
    run(
        f"f = fdesign.{specification}; H = design(f, {method}); [B, A] = {want};"
        "same(freqz(H, 32), freqz(B, A, 32));"
    )


def test_a_file_as_the_filter_designer_writes_it(tmp_path):
    (tmp_path / "mine.m").write_text(
        "function Hd = mine\nN = 25; Fc = 0.6; flag = 'scale'; win = hamming(N+1);\n"
        "b  = fir1(N, Fc, 'high', win, flag, 'h');\nHd = dfilt.dffir(b);\n% [EOF]\n"
    )
    (tmp_path / "lab.m").write_text(
        "H = mine; g = abs(freqz(H, pi * [0.3 0.6 1])); t = firtype(H);"
    )
    found = mfile.run(tmp_path / "lab.m")
    close(found["g"], [0, 0.5, 1], 0.005, floor=1)
    assert found["t"] == 4 and len(found["H"].Numerator) == 26


def test_a_specification_has_defaults_and_can_be_changed():
    found = run(
        "f = fdesign.lowpass; f.Astop = 30; m = designmethods(f); c = class(design(f, 'butter'));"
        "H = design(f, 'equiripple', 'MinOrder', 'any', 'StopbandShape', 'flat'); G = f.design;"
    )
    want = sp.designfilt("lowpassfir", "PassbandF", 0.45, "StopbandF", 0.55, "StopbandA", 30)
    close(found["H"].Numerator, want.Numerator)
    assert found["G"] == want and found["c"] == "dfilt.df2sos"
    assert found["m"] == ["butter", "cheby1", "cheby2", "ellip", "equiripple", "kaiserwin"]
    with pytest.warns(SptoolWarning, match="SOSScaleNorm is not applied"):
        run("H = design(fdesign.lowpass, 'butter', 'SOSScaleNorm', 'Linf');")


def test_objects_pass_between_python_and_a_script():
    given = sp.designfilt("highpassfir", FilterOrder=8, CutoffFrequency=0.5)
    found = run("n = filtord(e);", e=given)
    assert found["n"] == 8 and found["e"] == given and found["d"].DesignMethod == "ellip"


def test_display(capsys):
    run("d\nH = dfilt.df2(1, [1 0.5])\ninfo(H)\nf = fdesign.highpass")
    text = " ".join(capsys.readouterr().out.split())
    assert "digitalFilter with properties: Coefficients: [3×6 double] Specifications:" in text
    assert "FilterStructure: 'Direct-Form II'" in text and "Denominator: [1 0.5000]" in text
    assert "Stable : Yes" in text and "Fstop: 0.4500" in text


def test_several_filters_in_one_figure():
    run("H = dfilt.df2(b, a); v = fvtool([H, cascade(H, H)]); legend(v, 'once', 'twice');")
    axes = pyplot.gcf().axes[0]
    once, twice = (line.get_ydata()[:1000] for line in axes.lines)
    close(twice, 2 * once, 1e-9, floor=1)
    assert [x.get_text() for x in axes.get_legend().get_texts()] == ["once", "twice"]


def test_save_and_load(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    make = "H = cascade(dfilt.dffir(h), dfilt.df2sos(s, g)); c = {d}; f = fdesign.bandpass;"
    run(
        make + "both = [d, d]; fake.sptool_class = 'filter';"
        "save('f.mat', 'd', 'H', 'c', 'f', 'both', 'fake');"
    )
    run(
        make + "S = load('f.mat'); assert(isequal(S.d, S.c{1}, S.both(2), d) && isequal(S.H, H));"
        "same(S.H.Stage(1).Numerator, h); same(S.f.Fstop2, 0.65); assert(isstruct(S.fake));"
    )


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("d.FilterOrder = 3", "FilterOrder is read-only"),
        ("d.Taps", "no property 'Taps' here. There are: Coefficients"),
        ("dfilt.latticear(1)", "'dfilt.latticear' is not supported. There are: dffir"),
        ("dfilt.dffir(b, a)", "dfilt.dffir: it takes only the Numerator"),
        ("dfilt.dfsymfir([1 2])", "must be symmetric"),
        ("dfilt.df2sos(ones(2, 5))", "sos must have rows"),
        ("H = dfilt.df1; H.Arithmetic = 'fixed'", "only be 'double'; got 'fixed'"),
        ("convert(d, 'dffir')", "is for FIR filters"),
        ("fdesign.lowpass('N,Fq', 1, 2)", "'N,Fq' is not supported. There are: 'Fp,Fst,Ap,Ast'"),
        ("fdesign.lowpass('N,Fc', 1)", "takes 2 values"),
        ("design(fdesign.lowpass, 'window')", "the method must be 'equiripple'"),
        ("design(fdesign.lowpass, 'MinPhase', true)", "minphase is only supported as false"),
        ("fdesign.lowpass(300, 400)", "Fpass must lie below 1.*give the sample rate last"),
        ("f = fdesign.lowpass; f.Fpass = 0.9; design(f)", "Fpass must lie below Fstop; got 0.9"),
        ("H = dfilt.cascade(d); H.Stage = H", "cannot be one of its own stages"),
        ("S = butter(fdesign.lowpass, 'SystemObject', 1); S(x); S([x x])", "Call reset first"),
        ("step(d, x)", "it runs a System object"),
        ("freqz([d, d])", "Only fvtool takes an array of filters"),
        ("design(d)", "Expected a specification from fdesign; got a 1x1 digitalFilter"),
        ("conv(d, 1)", "got a filter object"),
    ],
)
def test_refusals(code, message):
    with pytest.raises(SptoolError, match=message):
        run(code + ";")


@pytest.mark.filterwarnings("ignore::sptool.SptoolWarning")
def test_odd_arguments_are_refused_in_the_scripts_terms():
    odd = "[] '' 'a' {1} struct() @sin NaN Inf -1 1i true int8(2) ones(2,2,2) ones(2,6) d f dfilt"
    calls = """dfilt.dffir(?) dfilt.df2(1,?) dfilt.df2sos(?) dfilt.df2sos(s,?) dfilt.df2sos(?,1,1)
        dfilt.dfsymfir(?) dfilt.cascade(?) cascade(d,?) digitalFilter(?) digitalFilter(1,1,?)
        digitalFilter(1,'SampleRate',?) fdesign.lowpass(?) fdesign.lowpass('N,Fc',?,?) design(?)
        design(f,?) design(f,'MinPhase',?) design(f,'MinOrder',?) design(f,?,1) convert(?,?)
        convert(d,?) info(?) info(d,?) order(?) coeffs(?) get(d,?) filter(d,?) filter(d,x,?)
        filter(H,?) filter(H,x,?) freqz(d,?) tf(d,?) designmethods(?) lowpass(?,0.5) lowpass(x,?)
        designfilt('lowpassfir','FilterOrder',4,'CutoffFrequency',0.5,'Window',?)
        !set(H,'sosMatrix',?) !set(H,'ScaleValues',?) !set(f,'Fpass',?) !set(H,?,1) !reset(?)
        !set(C,'Stage',?) S(?) copy(?) ctf(?) designmethods(f,?) design(f,'SystemObject',?)"""
    lines = [
        f"try, {'r = ' * (call[0] != '!')}{call.lstrip('!').replace('?', x)}; catch, n = n + 1; end"
        for call in calls.split()
        for x in odd.split()
    ]
    start = "n = 0; f = fdesign.lowpass; H = dfilt.df2sos(s); H.PersistentMemory = true;"
    start += "C = cascade(H, H); S = butter(f, 'SystemObject', true);\n"
    assert len(lines) > run(start + "\n".join(lines))["n"] > len(lines) / 2


def test_a_system_object_is_loaded_as_one_and_a_filter_as_a_filter(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    run(
        "S = design(fdesign.lowpass, 'equiripple', 'SystemObject', true); F = dfilt.dffir(h);"
        "save f S F; L = load('f'); T = L.S; G = L.F;"
        "same(T([1; 0]), S([1; 0])); assert(isequal(G(1), F) && strcmp(class(G), class(F)));"
    )
