% Serves: firls
% A row. Octave's firls has only even orders and symmetric taps.
function [b, den] = matlab_firls(~, n, f, a, varargin)
  if any(cellfun(@ischar, varargin)) || (mod(n, 2) && (f(end) < 1 || a(end) == 0))
    error('sptool:none', 'Octave''s firls has only even orders and symmetric taps');
  end
  den = 1;
  b = firls(n + mod(n, 2), f(:).', a(:).', varargin{:})(:).';
end
