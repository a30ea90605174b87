% A call a line, since the proof compares after each.
p = [5 1 3 3 9]; q = [3 7 1]; row = [3 -1.5 0 2.25 -1.5];
r = intersect(p, q);
r = issorted(p);
r = nonzeros(row);
r = setdiff(p, q);
r = setxor(p, q);
r = union(p, q);
