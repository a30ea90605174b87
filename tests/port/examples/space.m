% Polar axes, and three dimensions.
t = 0:0.5:6; [X, Y] = meshgrid(1:4, 1:3); Z = X .* Y;
figure; subplot(1, 2, 1); polarplot(t, cos(t), 'r'); title('Round'); rticks([0 1]); rticklabels({});
thetaticks([0 90]); thetaticklabels({}); subplot(1, 2, 2); polar(t, t); plot(t, t);
figure; polaraxes; polarplot(t, t); rlim([0 7]); thetalim([0 180]);
figure; subplot(2, 2, 1); plot3(t, sin(t), cos(t)); xlabel('x'); zlabel('z'); zlim([-2 2]); grid off
zticks([0 1]); zticklabels({'a', 'b'}); ztickangle(5); view(30, 40);
subplot(2, 2, 2); comet3(t, t, t); subplot(2, 2, 3); scatter3(t, t, -t);
figure; subplot(2, 3, 1); surf(X, Y, Z); shading interp; subplot(2, 3, 2); mesh(Z);
subplot(2, 3, 3); surf(1:4, 1:3, Z, 'EdgeColor', 'none'); view(2); subplot(2, 3, 4); surfl(Z);
subplot(2, 3, 5); meshz(X, Y, Z); subplot(2, 3, 6); pcolor(1:4, 1:3, Z);
figure; subplot(1, 3, 1); contour(X, Y, Z, 3); clabel([]); subplot(1, 3, 2); contourf(Z);
subplot(1, 3, 3); surface(X, Y, Z);
