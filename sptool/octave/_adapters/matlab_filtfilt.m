% Serves: filtfilt
% Octave's filtfilt would read sections as a numerator.
function y = matlab_filtfilt(~, b, varargin)
  if ~isvector(b) || iscell(b) || ischar(varargin{end})
    error('sptool:none', 'Octave''s filtfilt takes no sections');
  end
  y = filtfilt(b, varargin{:});
end
