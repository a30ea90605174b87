% Serves: filtfilt
% Octave's filtfilt would read sections as a numerator.
function y = matlab_filtfilt(~, b, varargin)
  is_section = isequal(size(b), [1 6]) && b(4) == 1 && numel(varargin{1}) <= 2;
  if is_section || ~isvector(b) || iscell(b) || ischar(varargin{end})
    error('sptool:none', 'Octave''s filtfilt takes no sections');
  end
  y = filtfilt(b, varargin{:});
end
