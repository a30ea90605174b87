% Analog Butterworth highpass: at most 0.1 dB of loss above 4, at least 40 dB below 1.
% By transforming a lowpass prototype:
[N, Wn] = buttord(1, 4, 0.1, 40, 's');
[B, A] = butter(N, Wn, 's');
[num, den] = lp2hp(B, A, 4);
transformed = [num; den]

% Directly:
[N, Wn] = buttord(4, 1, 0.1, 40, 's');
[num, den] = butter(N, Wn, 'high', 's');
direct = [num; den]

freqs(num, den, logspace(-1, 1, 400))
