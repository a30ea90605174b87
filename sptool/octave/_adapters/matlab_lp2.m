% Serves: lp2lp lp2hp lp2bp lp2bs
% Octave's sftrans does the same to zeros and poles, and takes a band by its two edges.
function [bt, at] = matlab_lp2(name, b, a, Wo, varargin)
  if numel(varargin) > 1
    error('sptool:none', 'Octave has no %s for state space', name);
  end
  if ~isempty(varargin)
    upper_edge = hypot(Wo, varargin{1} / 2) + varargin{1} / 2;
    Wo = [Wo^2 / upper_edge, upper_edge];
  end
  gain = b(find(b, 1)) / a(find(a, 1));
  [z, p, k] = sftrans(roots(b).', roots(a).', gain, Wo, any(strcmp(name, {'lp2hp', 'lp2bs'})));
  bt = real(k * poly([z(:); 0])(1:end - 1));
  at = real(poly(p(:)));
end
