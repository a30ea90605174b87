% A value as JSON: its class, its size, and its entries or their real and imaginary parts.
function text = encoded(value)
  text = sprintf('{"class":"%s","size":[%s]', class(value), listed('%d,', size(value)));
  if iscell(value)
    entries = cellfun(@encoded, value(:)', 'UniformOutput', false);
    text = [text ',"entries":[' strjoin(entries, ',') ']'];
  elseif isstruct(value)
    entries = arrayfun(@fields, value(:)', 'UniformOutput', false);
    text = [text ',"entries":[' strjoin(entries, ',') ']'];
  elseif isinteger(value)
    text = [text ',"real":[' listed(merge(intmin(class(value)) < 0, '%d,', '%u,'), value) ']'];
  elseif isnumeric(value) || ischar(value) || islogical(value)
    value = full(double(value));
    text = [text ',"real":[' listed('%.17g,', real(value)) ']'];
    if any(imag(value(:)) ~= 0)
      text = [text ',"imag":[' listed('%.17g,', imag(value)) ']'];
    end
  end
  text = [text '}'];
end

function text = listed(form, numbers)
  text = '';
  if ~isempty(numbers)
    text = regexprep(sprintf(form, numbers)(1:end-1), 'NA', 'NaN');
  end
end

function text = fields(record)
  field = @(name) ['"' name '":' encoded(record.(name))];
  text = ['{' strjoin(cellfun(field, fieldnames(record)', 'UniformOutput', false), ',') '}'];
end
