% Serves: butter cheby1 cheby2 ellip besself buttap cheb1ap cheb2ap ellipap besselap zp2tf ss2tf
% Roots as columns, and b padded in front to the length of a.
function varargout = matlab_design(name, varargin)
  if any(strcmpi(varargin, 'ctf'))
    error('sptool:none', 'Octave''s %s has no ''ctf''', name);
  end
  varargin(strcmpi(varargin, 'lowpass')) = {'low'};
  varargin(strcmpi(varargin, 'highpass')) = {'high'};
  varargin(strcmpi(varargin, 'bandpass') | strcmpi(varargin, 'band')) = [];
  varargin(strcmpi(varargin, 'bandstop')) = {'stop'};
  count = max(nargout, 2 + strcmp(name(end - 1:end), 'ap'));
  [varargout{1:count}] = feval(name, varargin{:});
  if count == 2
    [b, a] = varargout{:};
    varargout{1} = [zeros(rows(b), numel(a) - columns(b)), b];
  elseif count == 3
    varargout = {varargout{1}(:), varargout{2}(:), varargout{3}};
  end
end
