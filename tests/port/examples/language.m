% The session, errors, cells and structs.
clc; home; echo off; more off; pkg load signal; format long; addpath(genpath('.'));
m = cell2mat({1, [2 3]}); [p, q] = deal(1, 'a'); n = cellfun(@numel, {'a', 'bc'});
c = clock; t = cputime; tic; elapsed = toc; pause(0);
name = fullfile('a', ['b' filesep 'c']); there = exist(pwd, 'dir'); error(nargchk(1, 2, 1));
assert(p == 1, 'no'); warning('off', 'all');
try, error('one %d', 1), catch e, first = e.message; end
try, throw(MException('a:b', 'two')), catch e, second = e.message; end
try, rethrow(e), catch e, third = e.message; end
parts = mat2cell(1:5, 1, [2 3]); s = cell2struct({1, 2}, {'b', 'a'}, 2);
doubled = structfun(@(x) 2 * x, s); sorted = fieldnames(orderfields(s)); k = numfields(s);
same = isequaln([1 NaN], [1 NaN]); w = window(@hann, 4); y = twice(3);
if y < 0
    print_usage(); disp(getReport(e)); y = input('y? '); exit; quit;
end
function y = twice(x)
    narginchk(1, 1); y = 2 * x;
end
