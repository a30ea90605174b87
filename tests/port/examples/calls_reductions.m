% A call a line, since the proof compares after each.
row = [3 -1.5 0 2.25 -1.5];
r = all(row);
r = any(row);
r = cumprod(row);
r = cumsum(row);
r = cumtrapz(row);
r = dot(row, row + 1);
r = mean(row);
r = prod(row);
r = rms(row);
r = std(row);
r = sum(row);
r = trapz(row);
r = var(row);
