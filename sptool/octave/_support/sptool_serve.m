% Answers one request of sptool's, which comes and goes as a .mat file in `folder`.
function sptool_serve(folder)
  mlock();  % a script's `clear all` must not remove this function while it runs
  request = load(fullfile(folder, 'request.mat'));
  reply = struct('error', '', 'identifier', '');
  try
    if isfield(request, 'statements')
      evalin('base', 'clear -all');
      for k = 1:numel(request.statements)
        progress = fopen(fullfile(folder, 'progress'), 'w');
        fprintf(progress, '%d', k);
        fclose(progress);
        evalc('evalin(''base'', request.statements{k});');
      end
    else
      outputs = cell(1, request.count);
      evalc('[outputs{:}] = feval(request.name, request.args{:});');
      reply.outputs = cellfun(@storable, outputs, 'UniformOutput', false);
    end
  catch failure
    reply.error = ['-' failure.message];
    reply.identifier = failure.identifier;
  end
  if isfield(request, 'statements')
    reply.variables = struct();
    for name = evalin('base', 'who').'
      reply.variables.(name{1}) = storable(evalin('base', name{1}));
    end
  end
  save('-v6', fullfile(folder, 'reply.mat'), '-struct', 'reply');
end

function value = storable(value)
  if isnumeric(value) || islogical(value)
    value = full(double(value));
  elseif iscell(value)
    value = cellfun(@storable, value, 'UniformOutput', false);
  elseif isstruct(value) && isscalar(value) && numfields(value)
    value = structfun(@storable, value, 'UniformOutput', false);
  elseif ischar(value)
    value = struct('sptool_codes', double(value));
  else
    value = struct('sptool_other', 1);
  end
end
