% Serves: firpm remez
% Octave's remez gives a column, takes its options by position, and does not raise an odd order.
function [b, err, res] = matlab_firpm(~, n, f, a, varargin)
  kind = [varargin(cellfun(@ischar, varargin)), {'bandpass'}]{1};
  kind = validatestring(kind, {'bandpass', 'hilbert', 'differentiator'});
  density = [varargin{cellfun(@iscell, varargin)}, {16}]{1};
  w = [varargin(cellfun(@isnumeric, varargin) & ~cellfun(@isempty, varargin)), {ones(1, numel(f) / 2)}]{1};
  if nargout > 1 || strcmp(kind, 'differentiator')
    error('sptool:none', 'Octave''s remez gives no err or res, and weights a differentiator otherwise');
  end
  n = n + (mod(n, 2) && strcmp(kind, 'bandpass') && f(end) == 1 && a(end) ~= 0);
  b = remez(n, f(:).', a(:).', w(:).', kind, density).';
end
