% Serves: freqz grpdelay
% Sections are taken one by one, and the frequencies are named outright, since Octave reads the
% other forms in its own way.
function [h, f] = matlab_response(name, varargin)
  whole = strcmpi(varargin, 'whole');
  args = varargin(~cellfun(@ischar, varargin));
  if any(strcmpi(varargin, 'ctf'))
    error('sptool:none', 'Octave''s %s has no ''ctf''', name);
  elseif isvector(args{1})
    args(end + 1:2) = {1};
    [B, A, args] = deal(args{1}(:).', args{2}(:).', args(3:end));
  else
    [B, A, args] = deal(args{1}(:, 1:3), args{1}(:, 4:6), args(2:end));
  end
  args(end + 1:2) = {[]};
  [n, fs] = args{:};
  if isempty(n), n = 512; end
  if isempty(fs), fs = 2 * pi; end
  f = n;
  if isscalar(n)
    f = (0:n - 1).' * fs / (n * (2 - any(whole)));
  end
  h = zeros(rows(B), numel(f));
  for k = 1:rows(B)
    if strcmp(name, 'freqz')
      part = freqz(B(k, :), A(k, :), [f(:); 0], fs);
    elseif isscalar(n)
      part = grpdelay(B(k, :), A(k, :), n * (2 - any(whole)), 'whole');
    else
      error('sptool:none', 'Octave''s grpdelay takes no vector of frequencies');
    end
    h(k, :) = part(1:numel(f));
  end
  if strcmp(name, 'freqz'), h = prod(h, 1); else, h = sum(h, 1); end
  h = reshape(h, size(f));
end
