% Integer classes and single.
q = int8([100 -100 7]);
assert(isequal(q + q, int8([127 -128 14])) && isa(q + q, 'int8'))
assert(isequal(q / 2, int8([50 -50 4])) && isequal(-int8(-128), int8(127)))
assert(isa(0.5 * q, 'int8') && isa(q > 1, 'logical') && isa(q(1), 'int8') && isa(q', 'int8'))
assert(uint8(3) - 5 == 0 && uint8(3) / 0 == 255 && uint8(0) / 0 == 0 && int16(2) ^ 20 == 32767)
assert(isa(single(1) + 1, 'single') && isa(single(1) + q, 'int8') && isa(true + q, 'int8'))
assert(single(1) + 1e-9 == 1 && isa(single([1 2]) * [3; 4], 'single'))
large = int64(2) ^ 62 + 1;
assert(large - int64(2) ^ 62 == 1 && large ~= int64(2) ^ 62 && large > int64(2) ^ 62)

assert(isequal([q(3), 200.5, 2.5], int8([7 127 3])) && isa([1, single(2)], 'single'))
assert(isa([int8(1), int16(2)], 'int8'))
q(2) = 1000;
q(5) = 1.5;
assert(isequal(q, int8([100 127 7 0 2])) && isa(q, 'int8'))
x = [1.5 2.5];
fresh(2) = uint16(9);
assert(isa(fresh, 'uint16'))
assert(isa(int8(1):int8(3), 'int8') && x(uint8(2)) == 2.5)
refused = false;
try
    int8(1) + int16(1);
catch
    refused = true;
end
assert(refused)
