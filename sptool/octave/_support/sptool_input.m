% Gives the answers that sptool's run was given: those of the running statement, in their order.
function value = sptool_input(~, as_text)
  answers = getappdata(0, 'sptool_answers');
  value = answers{1};
  setappdata(0, 'sptool_answers', answers(2:end));
  if nargin < 2
    value = evalin('caller', ['[' value ']']);
  end
end
