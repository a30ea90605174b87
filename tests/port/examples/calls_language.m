% A call a line, since the proof compares after each.
row = [3 -1.5 0 2.25 -1.5];
r = columns(row);
r = postpad(row, 0);
r = prepad(row, 2);
r = rows(row);
