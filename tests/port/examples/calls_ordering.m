% A call a line, since the proof compares after each.
row = [3 -1.5 0 2.25 -1.5];
r = find(row, 2);
[r1, r2] = max(row);
r = median(row);
[r1, r2] = min(row);
[r1, r2] = sort(row);
r = unique(row);
