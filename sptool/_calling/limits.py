"""Every size limit of the toolbox. docs/limits.md explains them."""

ORDER = 500  # MATLAB's own limit for IIR designs
STATE_ORDER = 100  # ss2tf and ss2zp work in many digits, at a cost of order^3
SAMPLED_ORDER = 64  # so does impinvar, in more digits still
ROOTS_ORDER = 4000  # an eigenvalue problem of this size
OPTIMAL_FIR_ORDER = 6000  # firpm and firls solve dense systems of half this size
CONSTRAINED_ORDER = 1000  # fircls and fircls1 solve such a system many times over
FLAT_ORDER = 138  # MATLAB's own limit for a symmetric maxflat
ALLPASS_ORDER = 100  # iirgrpdelay searches among this many coefficients
ITERATIONS = 1000  # steps of stmcb, invfreqz and invfreqs
POINTS = 2**26  # window lengths, frequency grids and response lengths
DECIBELS = 3000  # ripple and attenuation: 10^(dB/10) must be a double
KAISER_ORDER = 2**18  # of a least-order Kaiser design, where each try takes a long FFT
