% Local functions, handles and output counts.
[low, high] = bounds_of([3 1 2]);     assert(low == 1 && high == 3)
[~, place] = max([3 9 2]);            assert(place == 2)
counts = [inputs(), inputs(1), inputs(1, 'a', {})];   assert(isequal(counts, [0 1 3]))
[first, second, third] = outputs();   assert(isequal([first second third], [3 6 9]))
alone = outputs;                      assert(alone == 1)
scaled = [scale(2), scale(2, 5)];     assert(isequal(scaled, [20 10]))
deep = factorial_of(10);              assert(deep == 3628800)
kept = [1 2]; spoilt = spoil(kept);   assert(kept(1) == 1 && spoilt(1) == 0)
calls = [counter(), counter(), counter()];   assert(isequal(calls, 1:3))

gain = 2; amplify = @(x) gain * x; gain = 100;
louder = amplify(3);                  assert(louder == 6)
adder = @(a) @(b) a + b; add3 = adder(3);
seven = add3(4);                      assert(seven == 7)
extremes = @bounds_of; [p, q] = extremes([5 6]);   assert(p == 5 && q == 6)
through = @(x) size(x); [r, c] = through(ones(2, 3));   assert(r == 2 && c == 3)
named = feval('scale', 1) + eval('scale(2)') + feval(@sin, 0);   assert(named == 30)
squares = arrayfun(@(x) x^2, 1:3);    assert(isequal(squares, [1 4 9]))
3 + 4;
last = ans;                           assert(last == 7)

function [low, high] = bounds_of(x)
    low = min(x); high = max(x);
end

function n = inputs(varargin)
    n = nargin;
    assert(n == numel(varargin))
end

function varargout = outputs()
    for k = 1:max(nargout, 1), varargout{k} = k * nargout; end
end

function y = scale(x, factor)
    if nargin < 2, factor = 10; end
    y = x * factor;
end

function y = factorial_of(n)
    y = 1;
    if n < 2, return; end
    y = n * factorial_of(n - 1);
end

function x = spoil(x)
    x(1) = 0;
end

function n = counter()
    persistent count
    if isempty(count), count = 0; end
    count = count + 1; n = count;
end
