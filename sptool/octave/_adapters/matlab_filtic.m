% Serves: filtic
% A row, for coefficients divided by a(1).
function z = matlab_filtic(~, b, a, varargin)
  z = filtic(b / a(1), a / a(1), varargin{:})(:).';
end
