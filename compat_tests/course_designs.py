"""Every design from a specification in the five course documents, with the figures they print.

A design is its source, the arguments of `solve`, its figures, and the exact values of a recorded
case. A figure is `expression: printed numbers`, in terms of the solution's named values. It must
agree to one unit of its last digit. Where a document computed it from values that it had already
rounded, `~` gives the percentage allowed. `!` marks a value corrected by docs/errata.md.

Where a document rounds the epsilon of 3 dB or of a gain of 0.707 to 1, Rp is HALF (3.0103 dB) or
ROOT_HALF.
"""

from typing import NamedTuple


class Design(NamedTuple):
    source: str
    arguments: str
    figures: str
    exact: str = ""  # a recorded case, and its variables that are b and a


DESIGNS = [
    Design(
        "textbook 5.13",
        "'butter', '1rad', Rp=HALF, order=3, method='impulse'",
        """below(H_a): 1 1 1 1 1; c[1]: 1; c[2]: -0.5+0.288j; p[2]: -0.5-0.866j
        sections[1][1]: 1 -0.368; sections[0][0]: -1 0.66; sections[0][1]: 1 -0.786 0.368""",
        "impinvar-textbook-5-13 bz az",
    ),
    Design(
        "textbook 5.17",
        "'butter', 1000, 350, HALF, 10, fs=5000",
        """T: 0.0002; Omega_p: 7265; Omega_s: 2235; Omega_r: 3.25; N_exact: 0.932; N: 1
        H_LP.a: 1 1; H_a.b: 1 0; H_a.a: 1 7265; H.b: 0.5792 -0.5792; H.a: 1 -0.1584""",
        "butter-textbook-5-17 bz az",
    ),
    Design(
        "textbook 5.30a",
        "'butter', 'pi/2', '3pi/4', ROOT_HALF, 0.2, gains=True",
        """Omega_r: 2.414; epsilon: 1; lambda_: 4.898; N_exact: 1.803; N: 2; Omega_c: 2
        H_a.k: 4; H_a.a: 1 2.828 4; H.k: 0.2929; H.a: 1 0 0.1716""",
        "butter-textbook-5-30a bz az",
    ),
    Design(
        "textbook 5.30b",
        "'butter', 'pi/2', '3pi/4', ROOT_HALF, 0.2, gains=True, method='impulse'",
        """N_exact: ! 3.919; N: 4; Omega_c: 1.57; below(H_N): 1 0.76537 1 1 1.8477 1
        below(H_a): 1 1.202 2.465 1 2.902 2.465 ~0.1; p[2:]: -1.45-0.6j -0.6-1.45j
        c[2:]: 0.7253+1.754j -0.7253-0.3j ~0.2
        sections[1][0]: 1.454 0.1839 ~0.3; sections[1][1]: 1 -0.387 0.055
        sections[0][0]: ! -1.4512 -0.2323; sections[0][1]: ! 1 -0.1308 0.301""",
        "impinvar-textbook-5-30b bz az",
    ),
    Design(
        "textbook 5.31a",
        "'cheby1', '0.2pi', '0.3pi', 1, 15",
        """Omega_p: 0.65; Omega_s: 1.02; N_exact: 3.01; N: 4; epsilon: 0.508; mu: 4.17; a: 0.237
        b: 0.6918 ~0.1; degrees(phi): 112.5 157.5 202.5 247.5
        poles[:2]: -0.0907+0.639j -0.2189+0.2647j
        below(H_a): 1 0.1814 0.4165 1 0.4378 0.1180; H_a.k: 0.04381 ~0.1; H.k: 0.001836
        below(H): 1 -1.499 0.8482 1 -1.5548 0.6493""",
        "cheby1-textbook-5-31a bz az",
    ),
    Design(
        "textbook 5.31b",
        "'cheby1', '0.2pi', '0.3pi', 1, 15, method='impulse'",
        """Omega_r: 1.5; N_exact: 3.2; N: 4; a: 0.229; b: 0.67
        poles[:2]: -0.0876+0.619j -0.2115+0.2564j ~0.3; H_a.k: 0.03834 ~0.3
        below(H_a): 1 0.175 0.391 1 0.423 0.11 ~0.5; c[:2]: -0.0413+0.0814j 0.0413-0.2166j ~1
        sections[0][0]: -0.083 -0.0245 ~0.5; sections[0][1]: 1 -1.49 0.839
        sections[1][0]: 0.083 0.0238 ~1; sections[1][1]: 1 -1.56 0.655""",
        "impinvar-textbook-5-31b bz az",
    ),
    Design(
        "textbook 5.32",
        "'butter', '0.2pi', '0.6pi', 0.8, 0.2, gains=True, method='impulse'",
        """epsilon: 0.75; lambda_: 4.899; Omega_r: 3; N_exact: 1.71; N: 2; Omega_c/pi: 0.231
        H_a.k: 0.5266 ~0.1; H_a.a: 1 1.03 0.5266 ~0.1; p[1]: -0.51-0.51j; c[1]: 0.516j ~1
        H.b: 0 0.3019 0 ~0.3; H.a: 1 -1.048 0.36 ~0.5""",
        "impinvar-textbook-5-32 bz az",
    ),
    Design(
        "textbook practice 5.17",
        "'butter', '0.2pi', '0.6pi', 0.8, 0.2, gains=True",
        "H.k: 0.084; H.a: 1 -1.028 0.3651",
        "bilinear-textbook-practice-5-17 bz az",
    ),
    Design(
        "textbook practice 5.18a",
        "'cheby1', '0.25pi', '0.4pi', 0.5, 20",
        "",
        "cheby1-textbook-practice-5-18a bz az",
    ),
    Design(
        "textbook practice 5.18b",
        "'cheby1', '0.25pi', '0.4pi', 0.5, 20, method='impulse'",
        "",
        "impinvar-textbook-practice-5-18b bz az",
    ),
    Design(
        "textbook practice 5.19a",
        "'butter', '0.25pi', '0.4pi', 0.5, 20, match='stopband'",
        "",
        "butter-textbook-practice-5-19a bz az",
    ),
    Design(
        "textbook practice 5.19b",
        "'butter', '0.25pi', '0.4pi', 0.5, 20, match='stopband', method='impulse'",
        "",
        "impinvar-textbook-practice-5-19b bz az",
    ),
    Design(
        "textbook 5.33, Butterworth",
        "'butter', '0.2pi', '0.45pi', HALF, 25",
        """Omega_p: 0.65; Omega_s: 1.71; N_exact: 2.97; N: 3; Omega_c: 0.65
        below(H_a): 1 0.65 1 0.65 0.4225 ~0.1; H.k: ! 0.018099
        below(H): ! 1 -0.51 1 -1.2505 0.5457""",
        "butter-textbook-5-33 bz az",
    ),
    Design(
        "textbook 5.33, Chebyshev, with epsilon rounded",
        "'cheby1', '0.2pi', '0.45pi', HALF, 25",
        """N: 3; epsilon: 1; mu: 2.414; a: 0.1935 ~0.1; b: 0.678; degrees(phi): 120 180 240
        poles[:2]: -0.09675+0.587j -0.1935 ~0.1; H_a.k: 0.0685 ~0.3
        below(H_a): 1 0.1935 1 0.1935 0.354 ~0.1""",
    ),
    Design(
        "textbook 5.33, Chebyshev",
        "'cheby1', '0.2pi', '0.45pi', 3, 25",
        "N: 3; H.k: ! 0.006609; below(H): ! 1 -0.823 1 -1.5374 0.8363",
        "cheby1-textbook-5-33 bz az",
    ),
    Design(
        "textbook 5.34a",
        "'cheby1', '0.2pi', '0.6pi', 0.8, 0.2, gains=True",
        """lambda_: 4.899; epsilon: 0.75; Omega_p: 0.6498; Omega_s: 2.752; N_exact: 1.208; N: 2
        mu: 3; a: 0.3752; b: 0.75; poles[0]: -0.2653+0.53j; H_a.k: 0.28
        H_a.a: 1 0.5306 0.3516 ~0.1; H.k: 0.052; H.a: 1 -1.3480 0.608 ~0.1""",
        "cheby1-textbook-5-34a bz az",
    ),
    Design(
        "textbook 5.34b",
        "'cheby1', '0.2pi', '0.6pi', 0.8, 0.2, gains=True, method='impulse'",
        """Omega_r: 3; N_exact: 1.45; N: 2; a: 0.3627; b: 0.7255; degrees(phi): 135 225
        poles[0]: -0.2564+0.513j ~0.1; H_a.k: 0.264; H_a.a: 1 0.513 0.33; c[0]: ! -0.2565j
        H.b: 0 0.1954 0 ~0.5; H.a: 1 -1.3483 0.5987""",
        "impinvar-textbook-5-34b bz az",
    ),
    Design(
        "textbook 5.35a",
        "'butter', ['100Hz', '600Hz'], ['200Hz', '400Hz'], HALF, 20, method='analog'",
        """A: 5; B: 2; Omega_r: 2; N_exact: 3.32; N: 4; below(H_LP): 1 0.765 1 1 1.848 1
        W/pi: 1000; (Omega_0/pi)**2: 240000
        below(H_a, 0, 1): 1 2403.32 1.4607e7 5.69e9 5.61e12 ~0.1
        below(H_a, 2, 3): 1 5.805e3 1.4607e7 1.375e10 5.61e12""",
        "lp2bs-textbook-5-35a bt at",
    ),
    Design(
        "textbook 5.35b",
        "'cheby1', ['100Hz', '600Hz'], ['200Hz', '400Hz'], 1.1, 20, method='analog'",
        """N_exact: 2.75; N: 3; epsilon: 0.5368; lambda_: 9.95; mu: 3.97; a: 0.476; b: 1.107
        poles[:2]: -0.238+0.9586j -0.476 ~0.1; H_LP.k: 0.4643 ~0.3
        below(H_LP): 1 0.476 1 0.476 0.9755 ~0.2; H_a.k: 1; below(H_a, 0, 1): 1 6600 2.3687e6 ~0.2
        below(H_a, 2, 3): ! 1 1532 1.4838e7 3.6294e9 5.6e12""",
        "lp2bs-textbook-5-35b bt at",
    ),
    Design(
        "textbook 5.36",
        "'butter', [800, 1600], [400, 2000], 2, 20, fs=8000, T=2",
        """Omega_s1: 0.1584; Omega_p1: 0.325; Omega_p2: 0.7265; Omega_s2: 1; A: 3.318 ~0.1
        B: 1.90258 ~0.1; N_exact: 3.9889 ~0.1; N: 4; Omega_0**2: 0.236; W: 0.402
        below(H_N): 1 0.76537 1 1 1.84776 1; Omega_c: ! 1.0693; passband_loss: ! 2.000""",
    ),
    Design(
        "textbook 5.36, with its cutoff of 1",
        "'butter', [800, 1600], [400, 2000], HALF, 20, fs=8000, T=2",
        """H_a.k: 0.0261; below(H_a, 0, 1): 1 0.30768 0.6336 0.0726 0.055696 ~0.1
        below(H_a, 2, 3): 1 0.7428 0.6336 0.1753 0.055696 ~0.1; H.k: ! 0.004824
        H.a: 1 -3.936 8.2587 -11.214 10.778 -7.3866 3.573 -1.1135 0.187 ~0.2""",
        "butter-textbook-5-36 bz az",
    ),
    Design(
        "textbook 5.36, as stated",
        "'butter', [800, 1000], [400, 2000], 2, 20, fs=8000, match='stopband'",
        "N: ! 2",
        "buttord-textbook-5-36-as-stated bz az",
    ),
    Design(
        "textbook 5.37",
        "'cheby1', [275, '2kHz'], [550, 1000], 1, 15, fs='8kHz', T=2",
        """Omega_p1: 0.1084; Omega_s1: 0.2194; Omega_s2: 0.4142; Omega_p2: 1; A: 3.246 ~0.1
        B: 5.847 ~0.1; N_exact: 1.666 ~0.1; N: 2; mu: 4.17; a: 0.776; b: 1.266
        poles[0]: -0.5487+0.895j ~0.1; H_LP.k: 0.9825 ~0.1; H_LP.a: 1 1.0974 1.102 ~0.1; W: 0.8916
        H_a.k: 0.89156 ~0.1; H_a.a: 1 0.8878 0.9382 0.09618 0.01174 ~0.2; H.k: 0.3732 ~0.1
        H.b/H.k: 1 -3.2176 4.588 -3.2176 1 ~0.1; H.a: 1 -1.8869 1.429 -0.8077 0.3292 ~0.1""",
        "cheby1-textbook-5-37 bz az",
    ),
    Design(
        "textbook 5.38",
        "'cheby2', '0.2pi', '0.3pi', 1, 20, T=2",
        """Omega_p: 0.32492; Omega_s: 0.50953; N_exact: 3.59; N: 4; mu: 19.9498
        a*Omega_p: 0.2664; b*Omega_p: 0.4202; zeros: 0.55151j 1.3314j -1.3314j -0.55151j
        poles[:2]: ! -0.10478-0.39891j -0.47136-0.30789j""",
    ),
    Design(
        "textbook 5.39",
        "'cheby1', '0.2pi', '0.5pi', ROOT_HALF, 0.1, gains=True",
        """lambda_: 9.95; epsilon: 1; Omega_p: 0.65; Omega_s: 2; N_exact: 1.669; N: 2; mu: 2.414
        a: 0.295; b: 0.717 ~0.5; poles[0]: -0.2086+0.507j ~0.5; H_a.k: 0.212
        H_a.a: 1 0.4172 0.3 ~0.3; H.k: 0.0413 ~0.5; H.a: 1 -1.44 0.675""",
        "cheby1-textbook-5-39 bz az",
    ),
    Design(
        "unit 5, 8.17",
        "'butter', 'pi/2', '3pi/4', 0.9, 0.2, gains=True",
        """Omega_s: 4.828; Omega_p: 2; Omega_r: 2.414; epsilon**2: 0.2345; lambda_**2: 24
        N_exact: 2.626; N: 3; Omega_c: 2.5467; H.k: 0.2332; H.a: 1 0.4394 0.3845 0.0416""",
        "butter-unit5-8-17 bz az",
    ),
    Design(
        "lecture, first-order lowpass",
        "'butter', 0.3, Rp=HALF, order=1, T=2",
        "",
        "butter-lecture-first-order bz az",
    ),
    Design(
        "lecture, analog highpass",
        "'butter', 4, 1, 0.1, 40, method='analog', match='stopband'",
        """Omega_r: 4; N: 5; Omega_c: 1.5924; H_LP.k: 10.2405
        H_LP.a: 1 5.1533 13.278 21.1445 20.8101 10.2405""",
        "lp2hp-lecture-analog-highpass num den",
    ),
    Design(
        "lecture, analog bandpass",
        "'ellip', [4, 7], [3, 8], 1, 22, method='analog', keep='stopband'",
        """P_p: 28; P_s: 24; Omega_p1_new: 3.42857; W: 3.571428; Omega_0: 4.8989795; Omega_r: 1.4
        N: 3; H_LP.b: 0 0.275 0 0.6384; H_LP.a: ! 1 0.96557135 1.24342208 0.63843321""",
        "lp2bp-lecture-analog-bandpass num den",
    ),
    Design(
        "lecture, digital highpass",
        "'cheby1', 700, 500, 1, 32, fs='2kHz', T=2",
        "omega_p/pi: 0.7; omega_s/pi: 0.5; Omega_p: 1.9626105; Omega_s: 1.0; Omega_r: 1.9626105",
        "cheby1-lecture-digital-highpass-direct num den",
    ),
    Design(
        "lecture, digital bandpass",
        "'butter', [0.45, 0.65], [0.3, 0.75], 1, 40, T=2, match='stopband'",
        """Omega_p1: 0.8540807; Omega_p2: 1.6318517; Omega_s1: 0.5095254; Omega_s2: 2.41421356
        W: 0.777771; P_p: 1.393733; P_s: 1.23010325; Omega_s1_new: 0.5773031; Omega_0: 1.1805647
        Omega_r: 2.3617627 ~0.00001""",
        "butter-lecture-digital-bandpass-direct num den",
    ),
    Design(
        "lecture, digital bandpass by the second route",
        "'butter', [0.45, 0.65], [0.3, 0.75], 1, 40, T=2, match='stopband', route='digital'",
        "Omega_r: 2.3617627 ~0.00001",
        "butter-lecture-digital-bandpass-direct num den",
    ),
    Design(
        "lecture, digital bandstop",
        "'ellip', [0.3, 0.75], [0.45, 0.65], 1, 40, T=2, keep='stopband'",
        """Omega_s2 - Omega_s1: ! 0.777771; P_s: 1.393733; P_p: 1.23010325
        Omega_p1_new: 0.5773031; Omega_0: 1.1805647; k: 0.4234126""",
        "ellip-lecture-digital-bandstop-corrected num den",
    ),
    Design(
        "slides, example 3",
        "'butter', 1, Rp=HALF, order=3, method='analog'",
        "poles: -0.5+0.866j -1 -0.5-0.866j; below(H_a): 1 1 1 1 1",
    ),
    Design(
        "slides, example 4",
        "'butter', 1, Rp=HALF, order=4, method='analog'",
        "poles[:2]: -0.3827+0.9239j -0.9239+0.3827j; below(H_a): 1 0.76536 1 1 1.84776 1",
    ),
    Design(
        "slides, example 5",
        "'cheby1', 200, 600, 0.5, 20, method='analog'",
        "lambda_/epsilon: 28.484; Omega_r: 3; N_exact: 2.293; N: 3",
    ),
    Design(
        "slides, example 6",
        "'cheby1', 2, 4, ROOT_HALF, 0.1, gains=True, method='analog'",
        """epsilon: 1; lambda_: 9.95; N_exact: 2.269; N: 3; a/Omega_p: 0.298; b/Omega_p: 1.043
        poles[:2]/Omega_p: -0.149+0.903j -0.298; H_a.k: 2
        below(H_a): 1 0.596 1 0.596 3.354 ~0.1""",
        "cheby1-slides-example-6 b a",
    ),
    Design(
        "slides, analog highpass",
        "'butter', 1000, 500, HALF, 15, method='analog'",
        """epsilon: 1; lambda_: 5.533; Omega_r: 2; N_exact: 2.468; N: 3
        poles: -0.5+0.866j -1 -0.5-0.866j; H_a.b: 1 0 0 0; below(H_a): 1 1000 1 1000 1000000""",
        "butter-slides-analog-highpass b a",
    ),
    Design(
        "slides, FIR example 1a",
        "'hann', 'pi/4', order=10, ftype='high'",
        """h_d[5:]: 0.75 -0.225 -0.159 -0.075 0 0.045; w[5:]: ! 1 0.9045 0.655 0.345 0.0955 0
        h[5:]: 0.75 -0.204 -0.104 -0.026 0 0""",
        "fir1-slides-example-1a h",
    ),
    Design(
        "slides, FIR example 1b",
        "'hamming', 'pi/4', order=10, ftype='high'",
        "w[5:]: 1 0.912 0.682 0.398 0.1678 0.08; h[5:]: 0.75 -0.2052 -0.1084 -0.03 0 0.0036 ~0.2",
        "fir1-slides-example-1b h",
    ),
    Design(
        "exercise 1",
        "'butter', '0.3pi', '0.35pi', 1, 60, T=2",
        """Omega_p: 0.5095; Omega_s: 0.6128; epsilon: 0.5088; lambda_: ! 999.9995
        N_exact: ! 41.09; N: 42""",
    ),
    Design(
        "exercise 2",
        "'butter', '0.3pi', Rp=10, order=1, T=2",
        "Omega_p: 0.5095; epsilon: 3; 1/Omega_c: 5.88; 1/H.k: 6.88; H.a: 1 -0.7096",
        "bilinear-exercises-2 bz az",
    ),
    Design(
        "exercise 3",
        "'butter', '3pi/4', Rp=HALF, order=2, ftype='high', T=2",
        "Omega_p: 2.4142; H_a.a: 1 3.4142 5.8284; H.a/H.k: ! 10.2426 9.6568 3.4142",
        "butter-exercises-3 bz az",
    ),
    Design(
        "exercise 4",
        "'cheby1', 2, 1, 1, order=2, method='analog'",
        "Omega_r: 2; epsilon: ! 0.5088; stopband_attenuation: 11",
        "cheby1-exercises-4 b a",
    ),
    Design(
        "exercise 5",
        "'butter', '60Hz', '40Hz', HALF, order=2, method='analog'",
        "Omega_p: 377; Omega_r: 1.5; epsilon: 1; stopband_attenuation: 7.8",
        "butter-exercises-5 b a",
    ),
    Design(
        "exercise 6",
        "'cheby1', 6, 3, HALF, order=2, method='analog'",
        "Omega_r: 2.0; epsilon: 1; stopband_attenuation: 17",
        "cheby1-exercises-6 b a",
    ),
    Design(
        "exercise 7, type I",
        "'cheby1', '40Hz', '50Hz', 1, 30, method='analog'",
        "epsilon: 0.5088; lambda_/epsilon: ! 62.115; N_exact: 6.96; N: 7",
    ),
    Design(
        "exercise 7, type II",
        "'cheby2', '40Hz', '50Hz', 1, 30, method='analog'",
        "1/lambda_: 0.0316; N_exact: 6.96; N: 7; stopband_attenuation: 30.000",
    ),
    Design(
        "exercise 8",
        "'butter', '3kHz', '2kHz', 1, 40, fs='12kHz', T=2, match='stopband'",
        """Omega_p: 1; Omega_s: 0.5774; Omega_r: 1.7321; epsilon: 0.5087 ~0.1; N_exact: 9.6135 ~0.1
        N: 10""",
        "buttord-exercises-8 bz az",
    ),
    Design(
        "exercise 9, Butterworth",
        "'butter', '4kHz', '6kHz', 1, 40, fs='24kHz', T=2, match='stopband'",
        "Omega_p: 0.5774; epsilon: 0.5089; lambda_: 99.995; N_exact: ! 9.613; N: 10",
        "buttord-exercises-9 bz az",
    ),
    Design(
        "exercise 9, Chebyshev",
        "'cheby1', '4kHz', '6kHz', 1, 40, fs='24kHz', T=2",
        "N_exact: 5.212; N: 6",
        "cheb1ord-exercises-9 bz az",
    ),
    Design(
        "exercise 10",
        "'butter', ['pi/3', '2pi/3'], Rp=HALF, order=1, ftype='stop', T=2",
        """Omega_p1: ! 0.5774; Omega_p2: 1.7321; Omega_0: 1; W: 1.1547; H_a.b: 1 0 1
        H_a.a: 1 1.1547 1; H.a/H.k: ! 1.5774 0 0.4226; abs(H.p.imag): ! 0.5176 0.5176""",
        "butter-exercises-10 bz az",
    ),
]
