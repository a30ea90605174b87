% Serves: fir1
% Octave's names for the band types.
function b = matlab_fir1(~, n, Wn, varargin)
  varargin(cellfun(@(x) isempty(x) || (ischar(x) && all(x == ' ')), varargin)) = [];
  varargin(strcmpi(varargin, 'bandpass') | strcmpi(varargin, 'band')) = {'DC-0'};
  varargin(strcmpi(varargin, 'lowpass')) = {'low'};
  varargin(strcmpi(varargin, 'highpass')) = {'high'};
  b = fir1(n, Wn, varargin{:});
end
