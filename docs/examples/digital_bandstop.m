% Elliptic bandstop: 40 dB from 0.45 pi to 0.65 pi, 1 dB below 0.3 pi and above 0.75 pi.
[N, Wn] = ellipord(0.4234126, 1, 1, 40, 's');
[B, A] = ellip(N, 1, 40, Wn, 's');
[BT, AT] = lp2bs(B, A, 1.1805647, 0.7777771);
[num, den] = bilinear(BT, AT, 0.5);

num, den
freqz(num, den)
ylim([-80 5])
