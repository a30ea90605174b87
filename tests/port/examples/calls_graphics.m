% A call a line, since the proof compares after each.
row = [3 -1.5 0 2.25 -1.5];
r = autumn(8);
r = cool(8);
r = flag(0);
r = gray(8);
[r1, r2] = hist(row);
r = prism(0);
r = summer(8);
r = white(0);
r = winter(8);
