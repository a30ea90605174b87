% Serves: cheb1ord ellipord
% Edges as rows, and losses as positive numbers.
function [n, Wn] = matlab_plain_order(name, Wp, Ws, Rp, Rs, varargin)
  [n, Wn] = feval(name, Wp(:).', Ws(:).', abs(Rp), abs(Rs), varargin{:});
end
