% Serves: fir2
% Octave does not raise an odd order that must pass half the sample rate.
function b = matlab_fir2(~, n, f, m, varargin)
  b = fir2(n + (mod(n, 2) && m(end) ~= 0), f, m, varargin{:});
end
