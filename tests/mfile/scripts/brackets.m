% Spaces, quotes and line ends in brackets.
a = 1; b = 2; x = [3 4];
two = [a -b];          assert(isequal(two, [1, -2]))
one = [a - b];         assert(one == -1)
tight = [a-b];         assert(tight == -1)
mixed = [a , -b + 1];  assert(isequal(mixed, [1, -1]))
apart = [x (2)];       assert(isequal(apart, [3, 4, 2]))
inner = [x(2) x(1 )];  assert(isequal(inner, [4, 3]))
inside = [abs(a -b)];  assert(inside == 1)
turned = [x' x'];      assert(isequal(turned, [3, 3; 4, 4]))
words = ['it''s' ' ' '100%'];   assert(strcmp(words, 'it''s 100%') && length(words) == 9)
negated = [a ~b];      assert(isequal(negated, [1, 0]))
compared = [a ~= b];   assert(compared)
Wp=[3.42857 7]*2*pi; Ws=[3 8]*2*pi;
assert(Ws(2) == 16 * pi)
rows = [1 2   % a comment
        3 4;
       ];
assert(isequal(rows, [1, 2; 3, 4]))
long = [1 2 ... anything may stand here
        3];
assert(isequal(long, 1:3))
total = 1 + ...
    2;
assert(total == 3)
%{
total = 0;
  %{
  nested
  %}
total = -1;
%}
assert(total == 3)
blocks = [eye(2), [5; 6]; 7:9];   assert(isequal(blocks, [1 0 5; 0 1 6; 7 8 9]))
gaps = [[], 1, zeros(1, 0), 2];   assert(isequal(gaps, [1 2]))
