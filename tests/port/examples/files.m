% Files that are written and read back.
x = [0; 0.5; -0.25]; A = [1 2; 3 4.5];
audiowrite('a.wav', x, 8000); [y1, fs] = audioread('a.wav'); wavwrite(x, 8000, 'b'); y2 = wavread('b');
fid = fopen('C:\Users\lab\a.txt', 'w'); fprintf(fid, '%d\n', [1 2 3]); fclose(fid);
fid = fopen('a.txt'); line = fgetl(fid); whole = fgets(fid); frewind(fid); v = fscanf(fid, '%f');
fclose(fid); missing = fopen('none.txt');
fid = fopen('a.bin', 'wb'); fwrite(fid, [1 -2], 'int16'); fclose(fid);
fid = fopen('a.bin', 'rb'); w = fread(fid, Inf, 'int16'); fclose(fid);
csvwrite('a.csv', A); B = csvread('a.csv'); dlmwrite('b.csv', A); C = dlmread('b.csv');
writematrix(A, 'c.csv'); D = readmatrix('c.csv'); E = importdata('c.csv');
text = fileread('a.txt'); rows = readlines('a.txt'); type('a.txt');
[folder, stem, ending] = fileparts('a/b.c'); sep = pathsep;
kinds = [isfile('none.txt'), isfolder('.'), isdir('none'), ispc, isunix, ismac];
p = audioplayer(x, fs); play(p); playblocking(p); resume(p); stop(p); on = isplaying(p);
sound(x); soundsc(x); wavplay(x); diary off
if fs < 0
    mkdir('d'); copyfile('a.txt', 'd'); cd('d'); disp(mfilename); y3 = auread('a');
end
