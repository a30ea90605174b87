"""Small entries count where they matter, and rounding noise does not."""

import pytest

from sptool._compare import Verdict

pytestmark = pytest.mark.filterwarnings("ignore::sptool.SptoolWarning")

# A right script that computes v, and what then spoils v on Octave's side alone.
SPOILED = [
    ("[b, v] = butter(4, 2*pi*1000, 's');", "v(1:2) = -3*v(1:2);"),
    ("[b, v] = butter(8, 2*pi*1e6, 's');", "v(2) = v(2) * (1 + 1e-7);"),
    ("[b, v] = cheby1(5, 1, 1e-3, 's');", "v(end) = -v(end);"),
    ("[v, a] = butter(4, 2*pi*1000, 's');", "v(1) = 1e-3;"),
    ("[v, a] = butter(5, 1e-3, 'high', 's');", "v(end) = 1e-15;"),
    ("[v, a] = butter(3, 2*pi*[1e4 2e4], 'stop', 's');", "v(2) = 1;"),
    ("[v, a] = butter(6, 0.002);", "v(1) = 2*v(1);"),
    ("[b, v] = butter(6, 0.01);", "v(end) = v(end) - 5e-10;"),
    ("[b, a] = butter(6, 0.002); v = [b; a];", "v(1, :) = 2*v(1, :);"),
    ("[z, p, v] = butter(10, 0.002);", "v = 2*v;"),
    ("v = roots([1 1e9 1e6]);", "v(2) = -v(2);"),
    ("v = [1e-20*[1 2 1], 1 -1.9 0.91; 1 2 1 1 -1.8 0.82] * 1;", "v(1, 1:3) = 3*v(1, 1:3);"),
    ("[b, a] = butter(8, 1, 's'); v = freqs(b, a, logspace(-1, 2));", "v(end) = 2*v(end);"),
    ("[b, a] = butter(8, 0.1); v = abs(freqz(b, a));", "v = max(v, 1e-11);"),
    ("[b, a] = butter(8, 0.1); v = 20*log10(abs(freqz(b, a)));", "v(400) = v(400) + 1;"),
    ("v = 20*log10(abs(freqz([1 1 1 1], 1, 128)));", "v(65) = -120;"),
    ("v = impz(1, [1 -0.5], 100);", "v(60:end) = 1e-12 * 1.1.^(1:41);"),
    ("v = filter(1, [1 -0.1], [1 zeros(1, 15)]);", "v(12:end) = 0;"),
    ("v = abs(fft(cos(2*pi*(0:127)/8)));", "v(40) = 1e-9;"),
    ("v = angle(fft(cos(2*pi*(0:31)/8 + 1)));", "v(5) = -v(5);"),
    ("A = [4 1 2; 1 5 3; 2 3 7]; b = [1; 2; 3]; v = norm(A*(A\\b) - b);", "v = 1e-11;"),
    ("t = -1:0.1:1; v = t >= 0.3;", "v(15) = false;"),
    ("t = 0:0.1:3; v = filter(1, [1 -0.5], t == 2);", "v = 1.01*v;"),
    ("[b, a] = butter(10, 0.02); y = filter(b, a, sin(1:200)); v = 2*y;", "v = v*(1 + 1e-6);"),
    ("v = sprintf('order %d', 2 + 2);", "v(end) = '5';"),
    ("v = char('low', 'high');", "v(2, 1) = 's';"),
]
NOISY = [
    "t = -1:0.1:1; u = t >= 0.3; y = filter(1, [1 -0.5], u); t = t(u);",
    "u = (-1:0.1:1) >= 0.3; k = find((-0.3:0.1:1) == 0); s = sign(sin(2*pi*(0:0.05:3)));",
    "n = 0; for t = -1:0.1:1, n = n + (t >= 0.3); end",
    "X = fft(cos(2*pi*(0:99)/10)); m = abs(X); d = 20*log10(m); p = angle(X); q = unwrap(p);",
    "X = fft(ones(1, 7)); p = angle(fft(ones(1, 13))); e = max(abs(ifft(fft(1:11)) - (1:11)));",
    "x = sin(1:37); y = ifft(fft(x)); e = y - x; worst = max(abs(e)); s = sprintf('%g', worst);",
    "A = toeplitz([7 2 1 3 1]); b = (1:5)'; x = A\\b; r = A*x - b; e = norm(A*(A\\b) - b);"
    "E = A*inv(A);",
    "s = sinc(-5:5); w = sinc(-5:0.1:5); z = sin(pi*(0:4)); h = 0.5*sinc(0.5*(-9:9)).*hann(19)';",
    "[H, w] = freqz(ones(1, 8), 1, 64); d = 20*log10(abs(H)); p = angle(H); u = unwrap(p);",
    "[b, a] = butter(8, 0.3); d = 20*log10(abs(freqz(b, a, 0:pi/200:pi)));",
    "[b, a] = butter(3, [0.2 0.4]); dc = sum(b); [c, d] = cheby2(4, 40, 1e4*[1 2], 'stop', 's');",
    "p = [1 0 -2 0 5]; e = polyval(p, roots(p)); c = polyfit(1:5, 2:6, 3);",
    "N = 12; W = exp(-2j*pi*(0:N-1)'*(0:N-1)/N); X = W*ones(N, 1); E = W*W'/N; p = angle(X);",
    "x = 1:8; for k = 1:8, X(k) = sum(x.*exp(-2j*pi*(k-1)*(0:7)/8)); end, e = abs(X - fft(x));",
    "w = [0; 0]; x = sin(1:300); for n = 2:300, u = x([n n-1])'; e(n) = [0.3 0.7]*u - w'*u;"
    "w = w + e(n)*u; end",
    "r = xcorr([1 0 0 0 1]); c = cconv([1 0 1], [1 0 0 0], 7); y = fftfilt([1 1], eye(1, 9));",
    "[b, a] = butter(10, 0.02); y = filter(b, a, sin(0.1*(1:200))); v = 2*y; m = max(y);",
]


@pytest.mark.parametrize("script, fault", SPOILED)
def test_a_wrong_small_entry_differs(check, script, fault):
    report = check(f"{script}\nif exist('OCTAVE_VERSION', 'builtin')\n{fault}\nend")
    assert [row.name for row in report.rows if row.verdict is Verdict.DIFFERS] == ["v"], report
    assert not report.passed


@pytest.mark.parametrize("script", [*NOISY, " ".join(script for script, _ in SPOILED[::2])])
def test_rounding_noise_does_not_differ(check, script):
    report = check(script)
    assert {row.verdict for row in report.rows} <= {Verdict.AGREES, Verdict.KNOWN}, report
    assert report.passed


def test_noise_beside_large_entries_agrees_outright(check):
    report = check("X = fft(cos(2*pi*(0:99)/10)); s = sin(2*pi*(0:0.1:1));")
    assert [row.verdict for row in report.rows] == [Verdict.AGREES] * 2
    assert 0 < report.rows[0].difference < 1e-14


def test_the_report_names_the_entry(check):
    script, fault = SPOILED[0]
    row = check(f"{script} if exist('OCTAVE_VERSION'), v(1) = -3; end").rows[1]
    assert (row.reason, row.difference) == ("v(1) is 1; Octave's is -3", 4 / 3)


@pytest.mark.parametrize(
    "script, fault",
    [
        ("v = sin(0:0.1:20);", "v = v + 1e-6;"),
        ("v = impz(1, [1 -0.5], 100);", "v = v + 1e-6;"),
        ("v = 0.5*sinc(0.5*(-4:4));", "v = v + 1e-6;"),
        ("[b, v] = butter(4, 1e4, 's');", "v = v*(1 + 1e-6);"),
    ],
)
def test_a_wider_tolerance_forgives_what_it_says(check, script, fault):
    text = f"{script} if exist('OCTAVE_VERSION'), {fault} end"
    assert [check(text, tolerance=x).passed for x in (1e-7, 1e-5)] == [False, True]


def test_a_wider_tolerance_does_not_hide_a_wrong_filter(check):
    script, fault = SPOILED[0]
    assert not check(f"{script} if exist('OCTAVE_VERSION'), {fault} end", tolerance=1e-3).passed
