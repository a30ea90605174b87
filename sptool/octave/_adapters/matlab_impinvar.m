% Serves: impinvar
% MATLAB's bz is as long as a padded b, and az(1) is a(1). A direct term, which Octave refuses, is
% split off first.
function [bz, az] = matlab_impinvar(~, b, a, fs, varargin)
  if nargin < 4 || isempty(fs)
    fs = 1;
  end
  is_full = numel(b) >= numel(a);
  b = prepad(b(:).', numel(a), 0, 2);
  direct = b(1) / a(1);
  rest = b - direct * a(:).';
  [bz, az] = impinvar(rest(2:end), a, fs, varargin{:});
  bz = postpad(bz, numel(az), 0, 2) + direct / fs * az;
  scale = a(1) / az(1);
  bz = scale * bz(1:end - ~is_full);
  az = scale * az;
end
