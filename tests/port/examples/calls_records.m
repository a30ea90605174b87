% A call a line, since the proof compares after each.
s = struct('b', 1, 'a', [2 3]);
r = getfield(s, 'a');
r = setfield(s, 'c', 5);
r = struct2cell(s);
