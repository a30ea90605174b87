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
_FRAME = "N = {};\nx = sin(0.01 * (1:N));\ntic;\n{}\nfprintf('%.9g %.17g\\n', toc, r);\n"


def report(folder: Path, octave: Octave | None, effort: Effort) -> str:
    scripts, timers = Scripts(folder), {}
    commands = {"sptool": RUN} | ({"Octave": COMMAND} if octave else {})
    for name, text in FUNCTIONS.items():
        (folder / f"{name}.m").write_text(text, "utf-8")
    for place, (kind, loop) in enumerate((KINDS | OTHERS).items()):
        for who, command in commands.items():
            text = _FRAME.format(effort.loop_passes, loop)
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

{table([row(kind, [kind]) for kind in OTHERS])}"""
