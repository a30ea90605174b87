% Differential equations, integrals, roots and minima.
f = @(t, y) [y(2); -y(1)];
[t0, y0] = ode45(f, [0 2], [1 0]);
[t1, y1] = ode23(f, [0 2], [1 0]);
[t2, y2] = ode113(f, 0:0.5:2, [1 0]);
[t3, y3] = ode78(f, 0:0.5:2, [1 0]);
[t4, y4] = ode89(f, 0:0.5:2, [1 0]);
[t5, y5] = ode15s(f, 0:0.5:2, [1 0]);
[t6, y6] = ode23s(f, 0:0.5:2, [1 0]);
[t7, y7] = ode23t(f, 0:0.5:2, [1 0]);
[t8, y8] = ode23tb(f, 0:0.5:2, [1 0]);
g = @(x) exp(-x .^ 2);
lines = [integral(g, 0, Inf), quadgk(g, 0, 1), quad(g, 0, 1), quadl(g, 0, 1), quad8(g, 0, 1)];
h = @(x, y) x .* y .^ 2; areas = [integral2(h, 0, 1, 0, 2), quad2d(h, 0, 1, 0, 2), dblquad(h, 0, 1, 0, 2)];
v = @(x, y, z) x + y .* z; volumes = [integral3(v, 0, 1, 0, 2, 0, 1), triplequad(v, 0, 1, 0, 2, 0, 1)];
[best, least] = linprog([-1 -2], [1 1; 1 3], [4; 6], [], [], [0 0]);
zeros_ = [fzero(@cos, 1), fzero(@cos, [1 2])]; low = fminbnd(@(x) (x - 1) ^ 2, 0, 3);
