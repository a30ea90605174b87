% Analog elliptic bandpass: 1 dB of ripple from 3.43 to 7, at least 22 dB below 3 and above 8.
% By transforming a lowpass prototype, with the edges in rad/s:
[N, Wn] = ellipord(1, 1.4, 1, 22, 's');
[B, A] = ellip(N, 1, 22, Wn, 's');
[num, den] = lp2bp(B, A, 4.8989795, 25/7);
num, den

% Directly, with the edges in hertz:
Wp=[3.42857 7]*2*pi; Ws=[3 8]*2*pi
[N, Wn] = ellipord(Wp, Ws, 1, 22, 's');
[num, den] = ellip(N, 1, 22, Wn, 's');

f = 0.05:0.05:12;
plot(f, 20*log10(abs(freqs(num, den, 2*pi*f))))
axis([0 12 -60 5]), grid on
xlabel('Frequency (Hz)'), ylabel('Gain (dB)'), title('Elliptic bandpass')
