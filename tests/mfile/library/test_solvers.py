"""Roots, minima, programmes, integrals and differential equations, against closed forms."""

import numpy as np
import pytest

from sptool import SptoolWarning, firpm
from sptool.mfile import evaluate, run
from tests.mfile.library.by_value import check, lines

SETUP = """banana = @(x) 100 * (x(2) - x(1)^2)^2 + (1 - x(1))^2; quiet = optimset('Display', 'off');
spring = @(t, y) [y(2); -y(1)]; fine = odeset('RelTol', 1e-8, 'AbsTol', 1e-10);"""
VALUES = """
fzero(@cos, [1 2]) => pi / 2
fzero('sin', 3) => pi
fzero('x^2 - 2', 1) => sqrt(2)
fzero(@(x, c) x^3 - c, 0, [], 8) => 2
[~, ~, flag] = fzero(@tan, [1 2]); flag => -5
fzero(@cos, [0 1]) !! must differ in sign
fzero(@(x) [x x], 1) !! must return one number; got a 1x2
[x, v] = fminbnd(@cos, 3, 4); [x v] => [pi -1] within 1e-4
fminbnd(@(x) abs(x - 1), 0, 3, optimset('TolX', 1e-9)) => 1 within 1e-7
fminsearch(banana, [-1.2 1]) => [1 1] within 1e-4
[~, ~, flag, out] = fminsearch(banana, [-1.2 1], optimset(quiet, 'MaxIter', 9));
    [flag out.iterations] => [0 9]
fminsearch(banana, [0 0], optimset('OutputFcn', @disp)) !! 'OutputFcn' is not supported
fminunc(banana, [-1.2; 1]) => [1; 1] within 1e-5
fmincon(banana, [-1 2], [1 2], 1) => [0.5022 0.2489] within 1e-4
[~, ~, flag] = fmincon(@(x) x * x', [1 1], [1 1], 9); flag => 1
ode45(@(t, y) 1 / y, [0 1], 0) !! The slopes must be finite at the start
fmincon(@(x) sum(x), [0 0], [], [], [], [], [], [], @(x) deal(x * x' - 2, []))
    => [-1 -1] within 1e-5
fmincon(@(x) x * x', [3 3], [], [], [1 1], 2, [1.5 -Inf]) => [1.5 0.5] within 1e-6
[x, ~, most] = fminimax(@(x) [x^2, (x - 2)^2], 5); [x most] => [1 1] within 1e-6
fsolve(@(x) [x(1)^2 + x(2)^2 - 25; x(1) - x(2) + 1], [1; 1]) => [3; 4] within 1e-9
[~, ~, flag] = fsolve(@(x) x^2 + 1, 1, quiet); flag => -2
lsqnonlin(@(x) [x - 3, x - 5], 0, -1, 3.5) => 3.5 within 1e-7
lsqcurvefit(@(p, t) p(1) * exp(p(2) * t), [1 0], 0:4, 2 * exp(-(0:4) / 2)) => [2 -0.5] within 1e-8
lsqcurvefit(@(p, t) p * t, 1, 1:3, [1; 2; 3]) !! y's size, 3x1; got 1x3
optimget(optimoptions('fminunc', 'MaxIterations', 7), 'MaxIter') => 7
odeget(fine, 'MaxStep', 3) => 3
optimset('Tolerance', 1) !! 'Tolerance'

[x, v, flag, ~, price] = linprog([-1 -2], [1 1; 1 3], [4 6], [], [], [0 0], [], quiet); [x; v;
    flag; price.ineqlin] => [3; 1; -5; 1; 0.5; 0.5]
linprog([1 1], [], [], [1 -1], 2, [-5 -5], [], [], quiet) => [-3; -5]
[x, ~, flag] = linprog(1, [1; -1], [0; -1], [], [], [], [], quiet); [numel(x) flag] => [0 -2]
[~, ~, flag] = linprog(1, 1, 0, [], [], [], [], quiet); flag => -3
linprog([1 1], [1 2 3], 1) !! need 2 columns
intlinprog([-1 -1], 1, [2 0; 0 2], [3 3], [], [], [], [], quiet) => [1; 1.5]
[x, v] = quadprog([1 -1; -1 2], [-2; -6], [1 1; -1 2; 2 1], [2; 2; 3]); [x; v] => [2/3; 4/3; -74/9]
quadprog(eye(3), [], [], [], [1 1 1], 3, [], [0.5 9 9]) => [0.5; 1.25; 1.25]
quadprog([2 0; 0 0], [-2 1], [], [], [], [], [-9 -4]) => [1; -4] within 1e-8
[~, ~, flag] = quadprog(1, 0, [1; -1], [0; -1], [], [], [], [], [], quiet); flag => -2
[~, ~, flag] = quadprog(-1, 0, [], [], [], [], [], [], [], quiet); flag => -6
[~, ~, flag] = quadprog([1 0; 0 0], [0 1], [], [], [], [], [], [], [], quiet); flag => -3
lsqlin([1 0; 0 1; 1 1], [1; -2; 0], -eye(2), [0 0]) => [0.5; 0]

integral(@(x) exp(-x.^2), -Inf, Inf) => sqrt(pi)
integral(@log, 0, 1) => -1
integral(@(t) exp(-2i * t), pi / 2, 0) => 1i
integral(@(t) cos(200 * t).^2, 0, pi) => pi / 2
integral(@(z) 1 ./ z, 1, 1, 'Waypoints', [1i -1 -1i]) => 2i * pi
integral(@(x) x.^(0:2), 0, 1, 'ArrayValued', true) => [1 1/2 1/3]
integral(@(x) [x x], 0, 1) !! Pass 'ArrayValued', true
[quad('sin', 0, pi) quadl(@(x, c) c * x, 0, 1, [], [], 4) quad8('x.^2', 0, 3) quadgk(@exp, -Inf,
    0)] => [2 2 9 1]
integral2(@(x, y) x .* y, 0, 1, 0, @(x) x) => 1 / 8
[quad2d(@plus, 0, 1, 0, 2) dblquad(@times, 0, 1, 0, 2, 1e-8)] => [3 1]
integral3(@(x, y, z) 1, 0, 1, 0, @(x) 1 - x, 0, @(x, y) 1 - x - y) => 1 / 6
triplequad(@(x, y, z) x * y * z, 0, 1, 0, 1, 0, 2) => 0.5

[t, y] = ode45(@(t, y) 2 * t, [0 5], 0); [y - t.^2; t(end)] => [0 * t; 5]
[t, y] = ode45(spring, [0 10], [0 1]); [y(:, 1) - sin(t); max(diff(t)) <= 0.25]
    => [0 * t; 1] within 3e-3
[t, y] = ode23(spring, 0:-1:-3, [0; 1], fine); [t y] => [-(0:3)', -sin(0:3)', cos(0:3)'] within 1e-6
[~, y] = ode45(@(t, y, k) k * y, [0 1 pi], 1, fine, 1i); y => exp(1i * [0; 1; pi]) within 1e-6
[~, y] = ode45(@(t, y) -y, 0:2, 1, odeset(fine, 'Mass', 2)); y => exp(-(0:2)' / 2) within 1e-6
[t, ~, te, ye, ie] = ode45(spring, [0 9], [1 0], odeset(fine, 'Events', @(t, y) deal(y(1), 1, 1)));
    [t(end) te ye ie] => [1.5 * pi, 1.5 * pi, 0, 1, 1] within 1e-6
[t, y] = ode15s(@(t, y) -1e6 * (y - 1), [0 10], 0); [y(end), numel(t) < 200] => [1 1] within 1e-5
deval(ode113(spring, [0 3], [0 1], fine), [1 2], 1) => sin([1 2]) within 1e-6
for f = {@ode78, @ode89, @ode23s, @ode23t, @ode23tb}, assert(abs(deval(f{1}(spring, [0 1], [0 1]),
    1, 1) - sin(1)) < 5e-3); end; 1 => 1
ode45(@(t, y) [1; 2], [0 1], 0) !! must return 1 slopes; got a 2x1
"""


@lines(VALUES)
def test_value(line):
    check(line, SETUP)


@pytest.mark.parametrize(
    "call", ["fzero(@(x) x^2 + 1, 1)", "integral(@(x) 1 / x, 0, 1)", "ode45(@(t, y) y^2, [0 2], 1)"]
)
def test_a_failure_is_told(call):
    with pytest.warns(SptoolWarning, match=call.partition("(")[0]):
        evaluate(f"r = {call};")


def test_an_equation_may_be_named_by_text(tmp_path):
    (tmp_path / "decay.m").write_text("function d = decay(t, y)\nd = -y;")
    (tmp_path / "main.m").write_text("[t, y] = ode45('decay', [0 1], 1);")
    found = run(tmp_path / "main.m")
    assert np.allclose(found["y"], np.exp(-found["t"]), atol=1e-6)


def test_linprog_designs_the_equiripple_filter(capsys):
    found = evaluate("""
        w = pi * [linspace(0, 0.3, 200), linspace(0.4, 1, 400)]'; d = w < 1; C = cos(w * (0:15));
        x = linprog([zeros(16, 1); 1], [C, -ones(600, 1); -C, -ones(600, 1)], [d; -d]);
        h = [x(16:-1:2) / 2; x(1); x(2:16) / 2];""")
    assert np.allclose(found["h"], firpm(30, [0, 0.3, 0.4, 1], [1, 1, 0, 0]), atol=1e-4)
    assert capsys.readouterr().out.strip() == "Optimal solution found."
