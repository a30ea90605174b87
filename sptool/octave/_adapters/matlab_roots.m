% Serves: roots
% MATLAB lists the roots at the origin first.
function r = matlab_roots(~, p)
  r = roots(p)(:);
  r = [r(r == 0); r(r ~= 0)];
end
