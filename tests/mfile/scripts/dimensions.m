% Arrays of more than two dimensions.
A = reshape(1:24, 2, 3, 4);
assert(A(2, 3, 4) == 24 && A(7) == 7 && A(2, 12) == 24 && A(end, end) == 24 && A(1, 1, end) == 19)
assert(isequal(A(:, :, 2), [7 9 11; 8 10 12]) && A(2, 1, 1, 1, 1) == 2)
assert(isequal(size(A(1, :, :)), [1 3 4]) && isequal(size(A(:, :)), [2 12]))
assert(isequal(A(A > 22), [23; 24]) && isequal(A([1 2; 9 10]), [1 2; 9 10]))
page = A(1, 1, :);
assert(isequal(size(page([1 2])), [1 1 2]))
B = A + [10; 20];
assert(B(2, 1, 4) == 40 && isequal(size(page .* [1 2]), [1 2 4]))

G = [1 2; 3 4];
G(:, :, 3) = [5 6; 7 8];
assert(isequal(G(:)', [1 3 2 4 0 0 0 0 5 7 6 8]))
G(3, 1, 1) = 9;
assert(isequal(size(G), [3 2 3]) && G(2, 2, 3) == 8 && G(3, 2, 3) == 0)
G(:, :, 2:3) = [];
assert(isequal(G, [1 2; 3 4; 9 0]))
for k = 1:5
    P(:, :, k) = k * eye(2);
end
assert(isequal(P(:, :, 4), [4 0; 0 4]) && ndims(P) == 3)
P(2, 10) = -1;
assert(P(2, 2, 5) == -1)
total = 0;
for column = P
    total = total + column;
end
assert(isequal(total, [15; 9]))
assert(isequal(size([A; A]), [4 3 4]) && isequal(size([A, A]), [2 6 4]))
c{2, 1, 2} = 'x';
assert(isequal(size(c), [2 1 2]) && isempty(c{1}) && strcmp(c{4}, 'x'))

% What a part leaves behind it does not come back when it grows.
whole = 1:10;
part = whole(1:3);
clear whole
part(6) = 1;
assert(isequal(part, [1 2 3 0 0 1]))
