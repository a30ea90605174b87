"""Small random programs, of the things in which MATLAB and NumPy part ways."""

import random

import numpy as np

from sptool.mfile._python import new_session
from sptool.mfile._runtime.values import shape_of
from sptool.mfile._syntax.source import ScriptError, Source

# In a form, A and B are variables, V a vector and S a scalar; I and J are small whole
# numbers, X is any number, and E an expression. T is the variable that is assigned.
EXPRESSIONS = {
    "making": "X ¦ I:J ¦ J:-1:I ¦ 0:0.5:I ¦ [X X X] ¦ [X; X; X] ¦ [X X; X X] ¦ [X X X; X X X] ¦ "
    "zeros(1, I) ¦ ones(I, 1) ¦ ones(I, J) ¦ zeros(I) ¦ eye(I) ¦ [] ¦ linspace(X, X, I) ¦ "
    "zeros(size(A)) ¦ [X X X X X] + 1i*(1:5)",
    "indexing": "A(I) ¦ A(end) ¦ A(I:J) ¦ A(I:end) ¦ A(end:-1:1) ¦ A(1:2:end) ¦ A(J:-1:I) ¦ "
    "A(1:end-1) ¦ A([I J]) ¦ A([I; J]) ¦ A(:) ¦ A(I, J) ¦ A(I, :) ¦ A(:, I) ¦ A(:, end) ¦ "
    "A(I:J, :) ¦ A([I J], [J I]) ¦ A(A > X) ¦ A(end-I+1) ¦ A(S) ¦ A(1:S) ¦ find(A > X) ¦ "
    "find(A, 1)",
    "orientation": "A' ¦ A.' ¦ A*B ¦ A*B' ¦ A'*B ¦ A.*B ¦ A + B' ¦ A - B ¦ [A B] ¦ [A; B] ¦ "
    "[A' B'] ¦ [A X] ¦ [X; A] ¦ A(:)' ¦ reshape(A, I, []) ¦ repmat(A, I, J) ¦ fliplr(A) ¦ "
    "flipud(A) ¦ size(A) ¦ size(A, I) ¦ length(A) ¦ numel(A) ¦ isempty(A) ¦ diag(A) ¦ "
    "circshift(A, I) ¦ conv(V, V) ¦ filter([1 X], 1, A)",
    "reductions": "sum(A) ¦ sum(A, 1) ¦ sum(A, 2) ¦ sum(A(:)) ¦ prod(A) ¦ mean(A) ¦ mean(A, 2) ¦ "
    "max(A) ¦ min(A) ¦ max(A, X) ¦ max(A, [], 2) ¦ max(max(A)) ¦ cumsum(A) ¦ cumsum(A, 2) ¦ "
    "diff(A) ¦ sort(A) ¦ any(A > X) ¦ all(A) ¦ sum(A > X) ¦ norm(A) ¦ median(A) ¦ fft(A)",
    "arithmetic": "A + X ¦ X*A ¦ A/2 ¦ A.^2 ¦ -A ¦ 2.^(-I) ¦ abs(A) ¦ sqrt(A) ¦ round(A/2) ¦ "
    "mod(A, I) ¦ rem(A, 2) ¦ fix(A/2) ¦ A > X ¦ ~A ¦ (A > X) + (A > X) ¦ A > X & A < X ¦ real(A)",
}
STATEMENTS = {
    "aliasing": "T = A; T(I) = X; ¦ T = A; A(I) = X; ¦ T = A'; T(1) = X; ¦ T = A(:); A(1) = X; ¦ "
    "T = A(1:I); T(1) = X; ¦ T = A(I, :); A(I, 1) = X; ¦ T = A; T = T + X; ¦ T = A; A = A*X; ¦ "
    "T = fliplr(A); T(end) = X; ¦ T = real(A); T(1) = X; ¦ T = poke(A); ¦ "
    "s.f = A; s.f(1) = X; T = s.f; ¦ c = {A, B}; A(1) = X; T = c{1};",
    "changing": "A(I) = X; ¦ A(I) = 1i; ¦ A(I:J) = X; ¦ A(:) = X; ¦ A(A > X) = X; ¦ A(I, :) = V; ¦ "
    "A(:, I) = V; ¦ A(I, J) = X; ¦ A([I J]) = A([J I]); ¦ A(2:end) = A(1:end-1); ¦ A(I) = []; ¦ "
    "A(:, I) = []; ¦ A(I, :) = []; ¦ A(A > X) = []; ¦ [T, p] = max(A); ¦ [T, p] = sort(A); ¦ "
    "[T, p] = size(A);",
    "growth": "A(end+1) = X; ¦ A(I+4) = X; ¦ A(end+1, :) = V; ¦ A(:, end+1) = V; ¦ "
    "A(I+2, J+2) = X; ¦ A = [A X]; ¦ A = [A; A]; ¦ clear T; T(I) = X; ¦ clear T; T(I:J) = X; ¦ "
    "for k = 1:I, T(k) = k*X; end ¦ for k = J:-1:I, T(k) = k; end ¦ "
    "T = []; for k = 1:I, T = [T k*X]; end ¦ T = []; for k = 1:I, T = [T; V]; end ¦ "
    "for k = 1:I, T(k, :) = k*V; end ¦ for k = 1:I, for m = 1:J, T(k, m) = k - m/2; end, end ¦ "
    "for k = 2:length(V), A(k) = A(k-1) + X; end ¦ T = 0; for v = A, T = T + sum(v); end ¦ "
    "n = 0; while n < I, n = n + 1; T(n) = X; end ¦ if A > X, T = E; else, T = E; end",
}
POKE = "function x = poke(x)\nx(1) = 7;\nend\n"


class _Writer:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.variables = {}

    def form(self, table):
        return self.random.choice(self.random.choice(list(table.values())).split(" ¦ "))

    def variable(self, fits=lambda shape: True):
        names = [x for x in "abxyzw" if x in self.variables and fits(shape_of(self.variables[x]))]
        return self.random.choice(names or "a")

    def filled(self, form):
        fixed = {
            "A": self.variable(),
            "B": self.variable(),
            "V": self.variable(lambda shape: min(shape) == 1 < max(shape)),
            "S": self.variable(lambda shape: shape == (1, 1)),
            "T": self.random.choice("abxyzw"),
            "I": str(first := self.random.randint(1, 3)),
            "J": str(first + self.random.randint(0, 2)),
        }
        drawn = {
            "X": lambda: self.random.choice("0 1 2 3 5 -1 -4 0.5 2.5 -1.5".split()),
            "E": lambda: self.filled(self.form(EXPRESSIONS)),
        }
        return "".join(drawn[c]() if c in drawn else fixed.get(c, c) for c in form)

    def runs(self, line):
        """Whether the runner takes the line, and its values stay small and finite."""
        session = new_session()
        session.variables.update(self.variables)
        try:
            session.execute(Source.of(f"{line}\n{POKE}", "<text>"))
        except ScriptError:
            return False
        values = [x for name, x in session.variables.items() if name not in "sc"]
        if not all(np.size(x) <= 60 and (np.abs(x) < 1e6).all() for x in values):
            return False
        self.variables = dict(session.variables)
        return True


def program(seed, length=8):
    """Its lines, all of which run."""
    writer, lines = _Writer(seed), []
    starts = ["a = [X X X X];", "b = [X; X; X];", "x = [X X X; X X X];"]
    while len(lines) < length:
        form = (
            starts.pop(0) if starts else writer.random.choice(["T = E;", writer.form(STATEMENTS)])
        )
        if writer.runs(line := writer.filled(form)):
            lines.append(line)
    return lines


def text_of(lines):
    text = "".join(f"{line}\n" for line in lines)
    return text + POKE if "poke" in text else text
