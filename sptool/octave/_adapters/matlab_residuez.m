% Serves: residuez
% A probe finds the order of Octave's direct terms.
function [r, p, k] = matlab_residuez(~, b, a, varargin)
  if nargin > 3
    error('sptool:none', 'Octave''s residuez does not convert back');
  end
  [r, p, k] = residuez(b, a);
  [~, ~, probe] = residuez([0 0 1], [1 1]);
  if probe(1) > 0
    k = fliplr(k);
  end
end
