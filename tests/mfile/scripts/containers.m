% Cells and structs.
c = {1, 'two', [3 4]};
c{5} = 5;                        assert(numel(c) == 5 && isempty(c{4}))
four = c{3}(end);                assert(four == 4)
c{3}(end+1) = 9;                 assert(isequal(c{3}, [3 4 9]))
part = c(1:2);                   assert(iscell(part) && numel(part) == 2)
c(2) = [];                       joined = [c{:}];   assert(isequal(joined, [1 3 4 9 5]))
sizes = {2, 3}; Z = zeros(sizes{:});   assert(isequal(size(Z), [2 3]))
lengths = cellfun(@length, c);   assert(isequal(lengths, [1 3 0 1]))
pair = cell(1, 2); [pair{:}] = size(Z);   assert(pair{2} == 3)

s.fs = 8000; s.band.edges = [300 3400];
s.band.edges(2) = 3000;          assert(s.band.edges(2) == 3000)
name = 'fs'; s.(name) = s.(name) * 2;   assert(s.fs == 16000)
t = s; t.band.edges(1) = 0;      assert(s.band.edges(1) == 300)
for k = 1:3, bank(k).order = 2 * k; end
orders = [bank.order];           assert(isequal(orders, [2 4 6]))
bank(2).extra = 1;               assert(isempty(bank(1).extra))
has = [isfield(s, 'fs'), isfield(s, 'x')];   assert(isequal(has, [true false]))
