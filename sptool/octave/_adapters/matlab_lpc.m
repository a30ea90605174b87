% Serves: lpc
% Octave's aryule solves the same equations.
function [a, g] = matlab_lpc(~, x, p)
  if nargin < 3 || ~isvector(x) || p < 1 || mod(p, 1) || p >= numel(x)
    error('sptool:none', 'Octave''s aryule takes one signal and a whole order below its length');
  end
  [a, g] = aryule(x(:), p);
  a = a(:).';
end
