% Specifications with a method's own name.
mask = fdesign.lowpass('Fp,Fst,Ap,Ast', 0.2, 0.4, 1, 40);
first = equiripple(mask); second = kaiserwin(mask); release(first);
y = filter(first, 1:5) + filter(second, 1:5);
