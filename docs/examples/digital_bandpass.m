% Butterworth bandpass: 1 dB from 0.45 pi to 0.65 pi, 40 dB below 0.3 pi and above 0.75 pi.
[N, Wn] = buttord(1, 2.3617627, 1, 40, 's')
[B, A] = butter(N, Wn, 's');
[BT, AT] = lp2bp(B, A, 1.1805647, 0.777771);
[num, den] = bilinear(BT, AT, 0.5);

num, den
freqz(num, den)
ylim([-80 5])
