%% Remove a 300 Hz tone
clc; clear; close all;
fs = 2000;  % in Hz
t = (0:499)/fs;
x = sin(2*pi*50*t) + sin(2*pi*300*t);
[n, Wn] = buttord(0.1, 0.25, 1, 40);
[b, a] = butter(n, Wn);
y = filter(b, a, x);

%% What is left
Y = abs(fft(y));
[peak, k] = max(Y(1:250));
fprintf('Order %d leaves %.0f Hz\n', n, (k-1)*fs/500);
plot(t, x, t, y); legend('in', 'out');
