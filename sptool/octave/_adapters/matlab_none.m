% Serves: interp findpeaks
% Octave's functions of these names follow other methods, so they are no counterparts.
function varargout = matlab_none(name, varargin)
  error('sptool:none', 'Octave''s %s follows another method', name);
end
