% Serves: freqs
% Octave's freqs has one output, and chooses no frequencies.
function [h, w] = matlab_freqs(~, b, a, w)
  if nargin < 4 || numel(w) < 2
    error('sptool:none', 'Octave''s freqs chooses no frequencies by itself');
  end
  h = freqs(b, a, w);
end
