% Symbolic mathematics.
syms s t x n z w
H = (s + 1) / (s^2 + 3*s + 2); p = expand((x + 1)^2);
c = coeffs(p, x); f = symfun(x^2, x); body = formula(f); names = symvar(H);
G = subs(H, s, 2*z); digits(20); near = vpa(sym(1) / 3); a = simplify(H); b = simple(H);
d = simplifyFraction(H); e = collect(p, x); r = rewrite(cos(x), 'exp'); parts = partfrac(1 / (s^2 + s));
[N, D] = numden(H); den = sym2poly(D); q = poly2sym([1 2], x); eq = x + 1 == 3;
left = lhs(eq); right = rhs(eq); root = solve(eq, x); rough = vpasolve(eq, x);
step = piecewise(x < 0, 0, 1); area = int(x^2, x, 0, 1); edge = limit(sin(x) / x, x, 0);
total = symsum(n, n, 1, 4); near0 = taylor(exp(x), x); L = laplace(exp(-t)); l = ilaplace(1 / (s + 2));
F = fourier(exp(-t^2), t, w); back = ifourier(F, w, t); Z = ztrans(2^n); seq = iztrans(z / (z - 3));
k = kroneckerDelta(n); T = chebyshevT(3, x); U = chebyshevU(2, x); g = matlabFunction(p); g2 = g(2);
spike = int(dirac(x), x, -1, 1); box = rectangularPulse(x); tent = triangularPulse(x);
syms y(t)
solution = dsolve(diff(y, t) == -y, y(0) == 1);
syms u
assume(u > 0); sure = isAlways(u >= 0); written = latex(p); pretty(p); sympref('FloatingPointOutput', false);
factors = factor(x^2 - 1);
