% Serves: fir2
% Octave does not raise an odd order that must pass half the sample rate.
function [b, a] = matlab_fir2(~, n, f, m, varargin)
  a = 1;
  b = fir2(n + (mod(n, 2) && m(end) ~= 0), f, m, varargin{:});
end
