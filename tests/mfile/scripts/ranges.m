% Ranges reach their end despite rounding.
a = 0:0.1:0.3;         assert(length(a) == 4 && abs(a(end) - 0.3) < 1e-16)
b = 0:pi/100:pi;       assert(length(b) == 101 && b(end) <= pi)
c = 5:-2:0;            assert(isequal(c, [5 3 1]))
d = 1:0;               assert(isequal(size(d), [1 0]))
e = 1:0:5;             assert(isempty(e))
f = 0.5:3;             assert(isequal(f, [0.5 1.5 2.5]))
g = 1:2.999;           assert(isequal(g, [1 2]))
fs = 8000;
t = 0:1/fs:1-1/fs;     assert(length(t) == fs)
n = -3:3;              assert(sum(n) == 0)
count = 0;
for w = 0:0.1:1
    count = count + 1;
end
assert(count == 11 && w == 1)
