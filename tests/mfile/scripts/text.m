% Characters, and numbers as text.
codes = 'abc' + 1;                     assert(isequal(codes, [98 99 100]))
same = 'abc' == 'abd';                 assert(isequal(same, [true true false]))
word = 'filter'; word(1) = 'F'; word(end+1) = 's';
spelled = double(word);                assert(strcmp(word, 'Filters'))
a = double(sprintf('%5.2f|%-4d|%04d|%e', pi, 7, 42, 1234.5));
assert(strcmp(char(a), ' 3.14|7   |0042|1.234500e+03'))
b = double(sprintf('%d,', [1 2; 3 4]));          assert(strcmp(char(b), '1,3,2,4,'))
c = double(sprintf('%s=%g;', 'a', 1, 'bc', 0.5));   assert(strcmp(char(c), 'a=1;bc=0.5;'))
d = double(sprintf('100%%\t\n'));                assert(isequal(d, [49 48 48 37 9 10]))
e = double(num2str(pi));                         assert(strcmp(char(e), '3.1416'))
f = double(num2str(123456));                     assert(strcmp(char(f), '123456'))
g = double(num2str([1 2 3]));                    assert(strcmp(char(g), '1  2  3'))
h = double(num2str(1 - 2i));                     assert(strcmp(char(h), '1-2i'))
k = double(num2str(pi, 8));                      assert(strcmp(char(k), '3.1415927'))
m = double(mat2str([1 2; 3 4.5]));               assert(strcmp(char(m), '[1 2;3 4.5]'))
n = str2double('1e3') + str2num('[1 2]');        assert(isequal(n, [1001 1002]))
o = double(['N = ' num2str(4)]);                 assert(strcmp(char(o), 'N = 4'))
