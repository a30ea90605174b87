% Serves: kaiserord
% Wn as a column, and MATLAB's name for a bandpass.
function [n, Wn, beta, ftype] = matlab_kaiserord(~, varargin)
  [n, Wn, beta, ftype] = kaiserord(varargin{:});
  Wn = Wn(:);
  ftype = strrep(ftype, 'pass', 'DC-0');
end
