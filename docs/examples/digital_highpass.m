% Chebyshev highpass: 1 dB of ripple above 0.7 pi, at least 32 dB of loss below 0.5 pi.
[N, Wn] = cheb1ord(1, 1.9626105, 1, 32, 's')
[B, A] = cheby1(N, 1, Wn, 's');
[BT, AT] = lp2hp(B, A, 1.9626105);
[num, den] = bilinear(BT, AT, 0.5);

num, den
freqz(num, den)
ylim([-80 5])
