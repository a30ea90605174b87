% Text.
s = 'one two,three'; c = {'a', 'bc'};
a1 = splitlines(sprintf('a\nb')); a2 = join(c, '-'); a3 = strtok(s); a4 = replace(s, 'o', '0');
b1 = extractBefore(s, ' '); b2 = extractAfter(s, 3); b3 = extractBetween(s, 2, 5);
c1 = insertBefore(s, ',', ' '); c2 = insertAfter(s, ',', ' '); c3 = pad(s, 20, 'left');
d1 = strip(' a '); d2 = strjust('a  '); d3 = reverse(s); d4 = append(s, ' ', s);
e1 = compose('%d Hz', [1 2]); e2 = strings(1, 2); e3 = convertStringsToChars("a");
e4 = convertCharsToStrings('a'); e5 = contains(s, 'two'); e6 = strrep(s, 'one', '1');
f1 = matches(s, 'one'); f2 = count(s, 'e'); f3 = strlength(s); f4 = iscellstr(c);
g1 = hex2num('400921fb54442d18'); g2 = string(2.5); g3 = str2num('12'); g4 = isstr(s);
g5 = regexprep(s, '(\w+) (\w+)', '$2 $1');
disp(s), display(f2)
printf('%d\n', 3); puts("a\n"); fputs(stdout, "b\n"); fflush(stdout); fprintf(stderr, 'c\n');
h1 = split(s, ',');
