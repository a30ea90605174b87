% Serves: bilinear
% MATLAB takes the sample rate, and a frequency to match. A probe finds whether this Octave's
% bilinear takes the rate or the period.
function varargout = matlab_bilinear(~, varargin)
  if nargout > 3
    error('sptool:none', 'Octave''s bilinear has no state-space form');
  end
  count = max(nargout, 2);
  fs = varargin{count + 1};
  if numel(varargin) > count + 1
    fs = pi * varargin{end} / tan(pi * varargin{end} / fs);
  end
  [~, pole, ~] = bilinear([], -1, 1, 2);
  if abs(pole - 0.6) > 1e-9
    fs = 1 / fs;
  end
  [varargout{1:count}] = bilinear(varargin{1:count}, fs);
  if count == 3
    varargout = {varargout{1}(:), varargout{2}(:), varargout{3}};
  end
end
