% Serves: tf2zp tf2zpk
% Columns. tf2zpk is tf2zp on polynomials of one length.
function [z, p, k] = matlab_tf(name, b, a)
  if strcmp(name, 'tf2zpk')
    if nargin < 3, a = 1; end
    count = max(find(b, 1, 'last'), find(a, 1, 'last'));
    b = postpad(b(:).', count, 0, 2);
    a = postpad(a(:).', count, 0, 2);
  end
  [z, p, k] = tf2zp(b, a);
  z = z(:);
  p = p(:);
end
