% Serves: fir1
% Octave's names for the band types.
function [b, a] = matlab_fir1(~, n, Wn, varargin)
  varargin(cellfun(@(x) isempty(x) || (ischar(x) && all(x == ' ')), varargin)) = [];
  varargin(strcmpi(varargin, 'bandpass') | strcmpi(varargin, 'band')) = {'DC-0'};
  varargin(strcmpi(varargin, 'lowpass')) = {'low'};
  varargin(strcmpi(varargin, 'highpass')) = {'high'};
  if numel(Wn) == 2
    varargin(strcmpi(varargin, 'high') | strcmpi(varargin, 'pass')) = {'DC-0'};
    varargin(strcmpi(varargin, 'low')) = {'stop'};
  end
  a = 1;
  b = fir1(n, Wn(:).', varargin{:});
end
