% Serves: impz stepz
% Columns, and a vector of sample numbers. A step response is the running sum.
function [h, t] = matlab_impz(name, b, varargin)
  if ~isvector(b)
    [b, a] = sos2tf(b);
    varargin = [{a}, varargin];
  end
  varargin(end + 1:3) = {[]};
  [a, n, fs] = varargin{:};
  if isempty(a), a = 1; end
  if isempty(fs), fs = 1; end
  if isempty(n) && ~isscalar(a)
    error('sptool:none', 'Octave''s impz chooses its length by another rule');
  elseif isempty(n)
    n = numel(b);
  end
  if isscalar(n), n = 0:n - 1; end
  h = impz(b, a, max(max(n) + 1, 2))(:);
  if strcmp(name, 'stepz'), h = cumsum(h); end
  h = [0; h](max(n(:), -1) + 2);
  t = n(:) / fs;
end
