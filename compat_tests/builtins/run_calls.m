% Runs each line of calls.txt after setup.txt, and writes a line of results.txt for it.
function run_calls()
  warning('off', 'all');
  crash_dumps_octave_core(false);
  try, pkg load signal; end
  variables = after_setup();
  file = fopen('results.txt', 'w');
  for call = strsplit(fileread('calls.txt'), "\n")
    try
      line = encoded(results(variables, call{1}));
    catch failure
      line = ['!' strrep(failure.message, "\n", ' ')];
    end
    fprintf(file, '%s\n', line);
  end
  fclose(file);
end

function variables__ = after_setup()
  eval(fileread('setup.txt'));
  for name__ = who()'
    variables__.(name__{1}) = eval(name__{1});
  end
end

function swept = results(variables__, call__)
  for name__ = regexp(call__, '\w+', 'match')
    if isfield(variables__, name__{1})
      eval([name__{1} ' = variables__.(name__{1});']);
    end
  end
  eval(call__);
end
