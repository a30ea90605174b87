% Serves: firls
% A row. Octave's firls has only even orders and symmetric taps.
function b = matlab_firls(~, n, f, a, varargin)
  if any(cellfun(@ischar, varargin)) || (mod(n, 2) && (f(end) < 1 || a(end) == 0))
    error('sptool:none', 'Octave''s firls has only even orders and symmetric taps');
  end
  b = firls(n + mod(n, 2), f(:).', a(:).', varargin{:})(:).';
end
