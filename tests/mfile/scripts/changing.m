% Growth, deletion, and values that are never shared.
a(3) = 1;                       assert(isequal(a, [0 0 1]))
b = [1; 2]; b(4) = 5;           assert(isequal(b, [1; 2; 0; 5]))
C = 1; C(2, 3) = 7;             assert(isequal(C, [1 0 0; 0 0 7]))
D = []; D(:, 1) = [1 2 3];      assert(isequal(D, [1; 2; 3]))
D(:, end+1) = 0;                assert(isequal(size(D), [3 2]))
e = 1:5; e([1 end]) = [];       assert(isequal(e, 2:4))
F = [1 2 3; 4 5 6]; F(:, 2) = [];   assert(isequal(F, [1 3; 4 6]))
F(1, :) = [];                   assert(isequal(F, [4 6]))
g = 1:6; g(g > 4) = 0;          assert(isequal(g, [1 2 3 4 0 0]))
g(g == 0) = [];                 assert(isequal(g, 1:4))
H = zeros(2); H(:) = 1:4;       assert(isequal(H, [1 3; 2 4]))
k = 1:3; k(:) = k(end:-1:1);    assert(isequal(k, [3 2 1]))

original = 1:3; copy = original; copy(1) = 9;
assert(original(1) == 1)
turned = original'; original(2) = 0;
assert(turned(2) == 2)
grown = [];
for n = 1:20
    grown(end+1) = n;
    if n == 10, half = grown; end
end
half(end+1) = -1;
assert(grown(11) == 11 && half(11) == -1 && length(grown) == 20)
grown(11:end) = []; grown(12) = 1;
assert(grown(11) == 0)
box = {original}; original(1) = 7;
assert(box{1}(1) == 1)
held = @() original; original(1) = 8; then = held();
assert(then(1) == 7)
