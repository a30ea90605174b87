% Measures and modulation.
t = 0:0.01:1; x = sin(2 * pi * t); y = [0 0 x(1:end - 2)];
measures = [snr(x, x - y), bandpower(x), enbw(hann(8)), enbw(hann(8), 2), finddelay(x, y)];
k = dsearchn(t', 0.304); soft = wthresh(x, 's', 0.5); order = bitrevorder(0:7);
pulses = gauspuls(t, 4) + gmonopuls(t, 2) + pulstran(t, [0.2 0.6], 'tripuls', 0.3);
[a, e] = ac2poly([2 1 0.2]); bits = de2bi([1 6], 3); back = bi2de(bits, 'left-msb');
[wrong, share] = symerr([1 2], [1 3]); flips = biterr([1 2], [1 5]);
[index, levels] = quantiz(x, [-0.5 0.5], [-1 0 1]); held = rectpulse([1 -1], 3);
small = compand(x, 255, 1, 'mu/compressor'); large = compand(small, 255, 1, 'mu/expander');
am = ammod(x, 20, 100); again = amdemod(am, 20, 100); fm = fmmod(x, 20, 100, 5);
