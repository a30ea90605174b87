% Results turn complex, and real again.
a = sqrt(-4);              assert(a == 2i)
b = (-8)^(1/3);            assert(abs(b - (1 + sqrt(3)*1j)) < 1e-15)
c = (1+2i) * (1-2i);       assert(isreal(c) && c == 5)
d = log(-1);               assert(d == pi * 1i)
x = [1 2]; x(2) = 3i;      assert(~isreal(x))
x(2) = 4;                  assert(isreal(x))
e = [1i 2]';               assert(isequal(e, [-1i; 2]))
f = [1i 2].';              assert(isequal(f, [1i; 2]))
g = exp(j * pi / 2);       assert(abs(g - i) < 1e-15)
i = 3; h = 2 * i + 2i;     assert(h == complex(6, 2))
k = max([1 -3i 2]);        assert(k == -3i)
m = 1 / 0; n = -1 / 0; o = 0 / 0;
assert(m == Inf && n == -Inf && isnan(o) && o ~= o)
signal = [1 2 3 4]; X = zeros(1, 4);
for p = 0:3
    for q = 0:3
        X(p+1) = X(p+1) + signal(q+1) * exp(-j * 2 * pi * p * q / 4);
    end
end
assert(norm(X - fft(signal)) < 1e-14)
roots_of = zeros(1, 3);
for p = 1:3, roots_of(p) = sqrt(2 - p); end
assert(isequal(roots_of, [1 0 1i]))
