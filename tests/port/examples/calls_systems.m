% A call a line, since the proof compares after each.
A = [0 1; -2 -3]; B = [0; 1]; F = zpk(-3, [-1 -2], 2); S = ss(A, B, [1 0], 0); t = 0:0.25:2;
D = tf([1 0.5], [1 -0.6 0.25], 0.1);
r = acker(A, B, [-3 -4]);
r = ctrb(A, B);
r = dcgain(F);
r = dlyap(A / 4, eye(2));
r = impulse(S, t);
r = initial(S, [1 2], t);
r = lsim(D, 1:5);
r = lyap(A, eye(2));
r = place(A, B, [-3 -4]);
[r1, r2, r3, r4] = ssdata(c2d(S, 0.5));
r = step(F, t);
[r1, r2, r3] = zpkdata(zpk(-3, -1, 2), 'v');
