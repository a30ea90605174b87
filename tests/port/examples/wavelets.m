% The discrete wavelet transform.
x = sin(0.3 * (1:41)) + (1:41) / 9;
[low, high] = dwt(x, 'db2'); back = idwt(low, high, 'db2');
[C, L] = wavedec(x', wmaxlev(41, 'db2'), 'db2'); again = waverec(C, L, 'db2');
last = appcoef(C, L, 'db2'); first = appcoef(C, L, 'db2', 1); details = detcoef(C, L, 2);
[LoD, HiD, LoR, HiR] = wfilters('bior2.2'); middle = wkeep(x, 4) + wkeep1(x, 4);
f = scal2frq(1:3, 'morl', 0.1) / centfrq('sym4');
parts = idwt(low, [], 'db2') + idwt([], high, 'db2'); whole = wkeep(x, 50);
