% Serves: pwelch
% Octave takes the overlap as a fraction, has other defaults, and removes the mean unless told not to.
function [pxx, f] = matlab_pwelch(~, x, varargin)
  args = varargin;
  args(end + 1:4) = {[]};
  [taper, overlap, nfft, fs] = args{:};
  if nargin > 6 || any(cellfun(@ischar, args)) || ~isvector(x) || numel(nfft) > 1
    error('sptool:none', 'Octave''s pwelch has other options');
  end
  if isempty(taper), taper = fix(numel(x) / 4.5); end
  if isscalar(taper), taper = hamming(taper); end
  if isempty(overlap), overlap = fix(numel(taper) / 2); end
  if isempty(nfft), nfft = max(256, 2^nextpow2(numel(taper))); end
  if nfft < numel(taper) || mod(overlap, 1) || overlap > 0.95 * numel(taper)
    error('sptool:none', 'Octave''s pwelch takes no shorter FFT, and only a whole overlap up to 95%%');
  end
  if isempty(fs), fs = merge(nargin > 5, 1, 2 * pi); end
  [pxx, f] = pwelch(x(:), taper(:), (overlap + 1e-6) / numel(taper), nfft, fs, 'no-strip');
end
