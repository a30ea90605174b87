% Classes, bits, random numbers and planes.
v = [3 -1 4 1]; A = [4 1 -2; 0.5 3 1; 2 -1 5]; cube = reshape(1:8, 2, 2, 2);
tests = [allfinite(v), anynan([v NaN Inf])];
bits = [bitand(6, 3), bitor(6, 3), bitxor(6, 3), bitshift(6, -1), bitget(6, 2), bitset(6, 1)];
i1 = int8(200); i2 = int16(-2.5); i3 = int32(7); i4 = int64(7); u1 = uint8(-1); u2 = uint16(9);
u3 = uint32(9); u4 = uint64(9); c = cast(2.5, 'int8'); hi = intmax('int8'); lo = intmin('int16');
ends = [realmax, realmin, flintmax, eps]; s = single(0.5); g = gamma(2.5); m = mod([0.3 1], 0.1);
D = pdist2(A, A); B = dct2(A); C = idct2(B); F = filter2(A, A); G = convn(A, A);
rng(3); r = [rand, randn, randi(5), randperm(3)]; noise = wgn(1, 3, 0); noisy = awgn(v, 10);
S = sortrows(A); [top, at] = maxk(v, 2); low = mink(v, 2); late = delayseq(v', 1);
T = schur(A); H = hess(A); E = balance(A); P = pagemtimes(cube, cube); Q = pagetranspose(cube);
x = lscov(A, [1; 2; 3]); y = lsqnonneg(A, [1; 2; 3]); z = interp2(1:3, 1:3, A, 1.5, [1.2 2.5]);
[top, bottom] = rat(0.75); maps = [hot(4); jet(4); hsv(4); bone(4); pink(4); copper(4); turbo(4)];
others = parula(4);
f = freqspace(8); waves = [fresnelc(0.5), fresnels(0.5), i, j]; N = null([1 1]); O = orth([1; 1]);
angles = [wrapTo180(-190), wrapTo360(360)]; tint = spring(3);
