% Values whose type in Python depends on the path, and lines that must be broken.
difference = step_at(0) - step_at(2);
for a = [0.5 1 2]
    powers = a .^ (-2:2);
end
fid = 1; fprintf(fid, '%d\n', 3);
finer = interp1([1 4 2], [1.5 2.5]);
order = 4;
coefficients = arrayfun(@(k) prod(k + 1:k + order) / factorial(order - k) / 2 ^ k, 0:order);
function x = step_at(start)
    n = -3:3;
    if start < 3, x = n >= start; else, x = zeros(1, 7); end
end
