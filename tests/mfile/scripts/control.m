% Branches, loops and errors.
total = 0;
for n = 1:10
    if mod(n, 2) == 0
        continue
    elseif n > 7
        break
    else
        total = total + n;
    end
end
assert(total == 16 && n == 9)

sums = [];
for column = [1 2; 3 4], sums(end+1) = sum(column); end
assert(isequal(sums, [4 6]))

passes = 0;
for k = 1:3, k = 10; passes = passes + 1; end
assert(passes == 3)

steps = 0; value = 6;
while value ~= 1
    if rem(value, 2), value = 3*value + 1; else value = value / 2; end
    steps = steps + 1;
end
assert(steps == 8)

taken = [0 0 0];
if [], taken(1) = 1; end
if [1 0], taken(2) = 1; end
if [1 2], taken(3) = 1; end
assert(isequal(taken, [0 0 1]))

kinds = {'high', 'stop', 2, 'other'}; picked = [];
for k = 1:4
    switch kinds{k}
        case {'low', 'high'}
            picked(k) = 1;
        case 'stop'
            picked(k) = 2;
        case 2
            picked(k) = 3;
        otherwise
            picked(k) = 4;
    end
end
assert(isequal(picked, 1:4))

try
    reached = 1;
    error('lab:order', 'order %d is too high', 12);
    reached = 2;
catch failure
    assert(strcmp(failure.message, 'order 12 is too high'))
    try
        rethrow(failure);
    catch again
        same = strcmp(again.identifier, 'lab:order');
    end
end
assert(reached == 1 && same)
