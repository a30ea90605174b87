% Serves: buttord cheb2ord
% Octave gives two edges, one that meets each band. MATLAB's Wn meets the stopband, except that of
% an analog cheb2ord. A probe finds which output is which.
function [n, Wn] = matlab_order(name, Wp, Ws, Rp, Rs, varargin)
  edges = cell(1, min(abs(nargout(name)), 3) - 1);
  probe = edges;
  [n, edges{:}] = feval(name, Wp(:).', Ws(:).', abs(Rp), abs(Rs), varargin{:});
  [~, probe{:}] = feval(name, 0.2, 0.3, 1, 40);
  if strcmp(name, 'cheb2ord') && any(strcmp(varargin, 's'))
    [~, which] = min([probe{:}]);
  else
    [~, which] = max([probe{:}]);
  end
  Wn = edges{which};
end
