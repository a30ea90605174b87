"""Systems, against Octave's control package."""

from compat_tests.builtins.inputs import each

SETUP = """
pkg load control
G = tf([1 2], [1 3 5]); H = tf(4, [1 1]); F = zpk(-3, [-1 -2], 2);
D = tf([1 0.5], [1 -0.6 0.25], 0.1);
A = [0 1; -2 -3]; B = [0; 1]; S = ss(A, B, [1 0], 0); t = 0:0.25:2;
"""
SYSTEMS = [
    *each("G {} H", "+ - * /"),
    "2 / G",
    "G^2",
    "inv(G)",
    "F * F",
    "F + H",
    "S * H",
    "S + 1",
    *each("{}(G, H)", "series parallel feedback"),
    "feedback(G, H, 1)",
    "feedback(S, 2)",
    "minreal(G * H / H)",
    "ss(F)",
    "zpk(G)",
    "tf(S)",
    *each("c2d({}, 0.5, '{}')", "G F S", "zoh tustin"),
    "c2d(G, 0.5, 'prewarp', 3)",
    *each("d2c(D, '{}')", "zoh tustin"),
    "d2d(D, 0.25)",
    "filt([1 2], [1 0.5 0.25], 0.1)",
]
CALLS = [
    *(f"squeeze(freqresp({x}, [0.5 1 3]))" for x in SYSTEMS),
    *each("dcgain({})", "G F S D"),
    *each("double({}({}))", "isstable isct isdt", ["G", "D", "tf(1, [1 -1])"]),
    *each("y = step({}, t)", "G F S"),
    "y = impulse(S, t)",
    "y = initial(S, [1 2], t)",
    "y = lsim(D, 1:5)",
    *each("y = lsim({}, t.^2, t)", "G S"),
    "[y, u, x] = lsim(S, t, t, [1; 2])",
    "[z, p, k] = zpkdata(zpk(-3, -1, 2), 'v')",
    "[a, b, c, d] = ssdata(c2d(S, 0.5))",
    "[w, zeta] = damp(G)",
    "ctrb(A, B)",
    "obsv(S)",
    *each("{}(A, B, [-3 -4])", "place acker"),
    *each("[K, X] = {}(A, B, eye(2), 2)", "lqr dlqr"),
    "lyap(A, eye(2))",
    "dlyap(A / 4, eye(2))",
]
