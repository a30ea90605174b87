"""Decompositions, linear equations and interpolation."""

from compat_tests.builtins.inputs import each

SETUP = """
sym = sq + sq'; pos = sq' * sq; thin = [sq; 1 1 1]; flat = [1 2 3; 2 4 6; 1 0 1];
x = [0 1 2.5 3 5]; y = [1 3 2 2 6]; at = [-0.5 0.3 2.7 4 5.5]; b = [1; 2; 0; -1];
V = [1 4 2 0; 3 -1 5 2; 2 2 7 1; 0 6 1 3]; gx = [0 1 3 4]; gy = [2 3 4 6];
"""
MATRICES = ["one", "mat", "sq", "thin", "cmat"]

CALLS = [
    *each(
        "full(sparse({}))",
        ["mat", "2, 3", "[1 2 1], [3 1 3], [4 5 6i]", "1:2, 1, 7, 3, 2", "3, 1, 1, 2, 2"],
    ),
    *each("full(speye({}))", ["2", "2, 3", "[3 2]"]),
    *each("full(spdiags(V(:, 1:3), [-1 0 2], {}))", ["4, 4", "5, 4", "4, 6"]),
    *each("{}({})", "svd cond", [*MATRICES, "sgl"]),
    *each("[U, S, W] = svd({}); r = {{S, size(U), size(W)}}", ["mat", "mat, 'econ'", "thin, 0"]),
    *each("[U, S, W] = svd({}); r = U * S * W'", MATRICES),
    *each("{} = qr({})", ["[Q, R]", "[Q, R, P]"], [*MATRICES, "thin, 0"]),
    *each("{} = lu({})", ["Y", "[L, U]", "[L, U, P]"], MATRICES),
    "[L, U, P] = lu(thin(end:-1:1, :), 'vector'); r = P(:)",
    *each("[a, b] = {}({})", "hess balance", ["sq", "[1 1e4; 1e-4 1]"]),
    "[U, T] = schur(sq); r = {U * T * U', sort(eig(T))}",
    *each("Z = {}({}); r = Z * Z'", "null orth", ["flat", "mat"]),
    *each("[a, b] = rref({})", ["flat", "mat", "thin"]),
    *each("cond(sq, {})", ["1", "Inf", "'fro'"]),
    *each("{}({})", "sqrtm logm", ["sq", "pos"]),
    *each("{}({})", "issymmetric ishermitian istriu istril isdiag", ["sym", "triu(sq)", "eye(2)"]),
    "issymmetric(sq - sq', 'skew')",
    "rcond([2 1; 1 3])",
    "subspace(thin(:, 1:2), b)",
    "polyvalm([1 -2 3], sq)",
    "svds(thin, 2)",
    "eig(sym, pos)",
    "[W, D] = eig(sq, sym); r = W * D / W",
    "[W, d] = eig(sym, 'vector'); r = d",
    "linsolve(thin, b)",
    "linsolve(sq, b(1:3), struct('UT', true, 'TRANSA', true))",
    *each("[a, s, m] = lscov(thin, b{})", ["", ", [1; 2; 3; 4]", ", toeplitz([3 1 0 0])"]),
    "[a, r] = lsqnonneg(thin, b)",
    "sylvester(sq, [1 2; 0 3], mat')",
    *each("polyint({})", ["row", "[3 2], 5"]),
    *each("{}(x, {}, at)", "pchip spline", ["y", "[y; y.^2]"]),
    *each("ppval({}, at)", ["spline(x, y)", "pchip(x, [y; -y])", "spline(x, [0 y 1])"]),
    "[a, b, c, d, e] = unmkpp(pchip(x, y))",
    "ppval(mkpp([0 1 3], [1 0 2; -1 2 0]), mat)",
    *each("interpft({})", ["y, 8", "col, 8", "mat, 6, 2", "cplx, 8"]),
    *each("interp2(gx, gy, V, [0.4 3.6 5], [2.2 5.1 3], '{}')", "linear nearest"),
    "interp2(gx, gy, V, [0.4 3.6], [2.2; 5.1; 3], 'spline')",
    "interp2(gx, gy, V, [0.4 9], [2.2 3], 'linear', 0)",
    *each("interp2(V{})", ["", ", 2", ", 1.5, 2.25"]),
    "interp3(cube, [1.5 2.5], [1.2 2], [1.9 1])",
    "interpn(gx, gy, V, [0.4 3.6], [2.2 5.1])",
    "interpn(cube, 1.5, 2.5, 1.25)",
    "griddata([0 1 0 1.2], [0 0 1 1.3], [1 2 3 7], [0.2; 0.8], [0.3; 0.9])",
]
