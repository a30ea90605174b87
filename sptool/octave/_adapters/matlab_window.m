% Serves: hann hanning hamming blackman rectwin boxcar bartlett triang kaiser
% A length is rounded. Octave's hanning has zero ends, which MATLAB's leaves out.
function w = matlab_window(name, L, varargin)
  L = round(L);
  if L == 0
    w = zeros(0, 1);
  elseif strcmp(name, 'hanning') && ~any(strcmpi(varargin, 'periodic'))
    w = hanning(L + 2)(2:end - 1);
  else
    w = feval(name, L, varargin{:});
  end
end
