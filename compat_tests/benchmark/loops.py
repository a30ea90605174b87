"""Loops in a script, beside Octave."""

from pathlib import Path
from statistics import geometric_mean

from .octave import COMMAND, Octave
from .scripts import RUN, Scripts
from .tables import Row, durations, table, three_digits
from .timing import Effort, least_times, require_agreement

# Each makes about N passes over the signal x, and leaves a number r.
KINDS = {
    "difference equation": """y = zeros(1, N);
        for n = 3:N
            y(n) = 0.2*x(n) + 0.1*x(n-1) + 1.2*y(n-1) - 0.5*y(n-2);
        end
        r = y(N);""",
    "nested complex DFT": """M = round(sqrt(N)); X = zeros(1, M);
        for k = 0:M-1
            for n = 0:M-1
                X(k+1) = X(k+1) + x(n+1)*exp(-1i*2*pi*k*n/M);
            end
        end
        r = abs(X(2));""",
    "convolution sum with `if`": """L = N/50; h = x(1:50); y = zeros(1, L+49);
        for n = 1:L+49
            for k = 1:50
                if n-k+1 >= 1 && n-k+1 <= L
                    y(n) = y(n) + h(k)*x(n-k+1);
                end
            end
        end
        r = sum(y);""",
    "LMS update on slices": """M = 16; w = zeros(1, M); e = zeros(1, N); d = 0.5*x;
        for n = M:N
            u = x(n:-1:n-M+1);
            e(n) = d(n) - w*u';
            w = w + 0.01*e(n)*u;
        end
        r = w(1);""",
    "`round`, `min`, `max` in a recursion": """y = zeros(1, N);
        for n = 2:N
            y(n) = min(max(round(100*x(n) + 0.9*y(n-1)), -512), 511);
        end
        r = sum(y);""",
    "`z = [z v]` in a `while`": """z = []; v = 0;
        while v < N/5
            v = v + 1;
            z = [z v];
        end
        r = sum(z);""",
}
FUNCTIONS = {
    "recursion": f"function r = recursion(x, N)\n{KINDS['difference equation']}\nend",
    "clip": "function y = clip(x)\nif abs(x) > 2, y = 2*sign(x); else, y = x; end\nend",
}
OTHERS = {
    "the difference equation in a function": "r = recursion(x, N);",
    "the same, growing": KINDS["difference equation"].replace("zeros(1, N)", "[0 0]"),
    "a function called in each pass": """y = zeros(1, N);
        for n = 2:N, y(n) = clip(x(n) + 0.9*y(n-1)); end
        r = sum(y);""",
    "a delay line": """b = x(1:8); line = zeros(1, 8); y = zeros(1, N);
        for n = 1:N/2, line = [x(n) line(1:end-1)]; y(n) = sum(b .* line); end
        r = sum(y);""",
    "a struct's fields": """s.level = 0; s.gain = 0.9;
        for n = 1:N/2, s.level = s.gain*s.level + x(n); end
        r = s.level;""",
    "rows of a matrix": """A = zeros(N/10, 8); k = 0:7;
        for n = 1:N/10, A(n, :) = cos(k*n/100); end
        r = sum(A(:));""",
    "a window and an FFT in each pass": """w = x(1:32); r = 0;
        for n = 1:N/10, r = r + max(abs(fft(w .* x(n:n+31)))); end""",
    "texts in a cell": """c = {};
        for n = 1:N/20, c{n} = sprintf('%d', n); end
        r = length(c{end});""",
}
ON_ARRAYS = {
    "an OFDM symbol": """h = [1 -0.5 0.3]; H = fft(h, 16); r = 0;
        for n = 1:N/20
            b = x(n:n+15) > x(n+8); s = ifft(2*b - 1); s = [s(end-1:end) s];
            y = conv(s, h) + 0.3i*x(n:n+19);
            r = r + sum(xor(b, real(fft(y(3:18)) ./ H) > 0));
        end""",
    "a delay by `xcorr`": """r = 0; k = 1:40;
        for n = 1:N/20
            [c, lags] = xcorr(x(n+k), x(n+3+k));
            [peak, at] = max(abs(c)); r = r + peak + lags(at);
        end""",
    "overlap-add": """H = fft(x(1:9), 32); y = zeros(1, N);
        for n = 1:N/20
            y(n:n+31) = y(n:n+31) + real(ifft(fft(x(n:n+23), 32) .* H));
        end
        r = sum(y);""",
    "an RLS update": """P = eye(4); w = zeros(4, 1); d = x.^2;
        for n = 4:N/10
            u = x(n:-1:n-3)'; g = P*u / (1 + u'*P*u); w = w + g*(d(n) - w'*u);
            P = P - g*u'*P + 1e-3*eye(4);
        end
        r = w(1);""",
    "a frame's energy and crossings": """E = zeros(N/10, 2);
        for n = 1:N/10
            f = x(n:n+31); E(n, 1) = sum(f.^2) / length(f); E(n, 2) = mean(abs(diff(sign(f))));
        end
        r = sum(E(:));""",
}
UNTUNED = {
    "a running median": """y = zeros(1, N);
        for n = 1:N/20, v = sort(x(n:n+6)); y(n) = v(4) + median(v(1:3)); end
        r = sum(y);""",
    "a Kalman filter": """A = [1 0.1; 0 1]; C = [1 0]; P = eye(2); s = [0; 0];
        for n = 1:N/20
            s = A*s; P = A*P*A' + 0.01*eye(2); K = P*C' * inv(C*P*C' + 1);
            s = s + K*(x(n) - C*s); P = (eye(2) - K*C)*P;
        end
        r = s(1);""",
    "a circular convolution": """h = x(1:16); r = 0;
        for n = 1:N/20, r = r + dot(h, circshift(fliplr(h), n)); end""",
    "a DTFT, one frequency a pass": """k = 0:63; X = zeros(1, N/20);
        for n = 1:N/20, X(n) = sum(x(1:64) .* exp(-1i*k*n/1000)); end
        r = sum(abs(X));""",
    "the nearest level": """levels = -1:0.25:1; y = zeros(1, N);
        for n = 1:N/20
            d = abs(levels - x(n)); at = find(d == min(d), 1); y(n) = levels(at);
        end
        r = sum(y);""",
    "a filter with its state": """z = [0; 0]; y = [];
        for n = 1:N/50, [v, z] = filter([1 2 1], [1 -0.5 0.25], x(8*n-7:8*n), z); y = [y v]; end
        r = sum(y);""",
}
_FRAME = "N = {};\nx = sin(0.01 * (1:N));\ntic;\n{}\nfprintf('%.9g %.17g\\n', toc, r);\n"


def report(folder: Path, octave: Octave | None, effort: Effort) -> str:
    scripts, timers = Scripts(folder), {}
    commands = {"sptool": RUN} | ({"Octave": COMMAND} if octave else {})
    for name, text in FUNCTIONS.items():
        (folder / f"{name}.m").write_text(text, "utf-8")
    for place, (kind, loop) in enumerate((KINDS | OTHERS | ON_ARRAYS | UNTUNED).items()):
        for who, command in commands.items():
            text = _FRAME.format(effort.loop_passes, loop)
            text = f"pkg load signal\n{text}" if who == "Octave" else text
            timers[kind, who] = scripts.self_timer(f"loop{place}", who, command, text)
    times = least_times(timers, effort.loop_rounds)
    for work, results in scripts.printed.items():
        require_agreement(work, results, 1e-9)

    def row(title: str, kinds: list[str]) -> Row:
        each = {who: geometric_mean(times[kind, who] for kind in kinds) for who in commands}
        gain = f"{three_digits(each['Octave'] / each['sptool'])}×" if octave else ""
        return {"Loop": title, **durations(each)} | ({"Beside Octave": gain} if octave else {})

    kinds = [*(row(kind, [kind]) for kind in KINDS), row("Geometric mean", list(KINDS))]
    return f"""## Loops in a script

`sptool run` and Octave run the same file, which times its loop of up to {effort.loop_passes:,}
passes with `tic` and `toc`; the best of {effort.loop_rounds}. The loop compiler was built for these
six kinds:

{table(kinds)}

Other loops. The last four do work that is not compiled:

{table([row(kind, [kind]) for kind in OTHERS])}

Calls on short arrays are not compiled either. The runner was profiled on these loops:

{table([row(kind, [kind]) for kind in ON_ARRAYS])}

and on none of these:

{table([row(kind, [kind]) for kind in UNTUNED])}"""
