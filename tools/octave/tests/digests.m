function text = digests()
%DIGESTS A line for each function of the package on each kind of stream, with a hash of its values.
%   The released digests were made from these parameters, so they never change.

cases = struct('rand', {{}}, 'randn', {{}}, 'rande', {{}}, 'randg', {{[0.3 1 25]}}, ...
               'randp', {{[0.02 7.5 900 1e19]}}, 'normrnd', {{[1 -1e6], [2 1e-3]}}, ...
               'exprnd', {{[2.5 1e-9]}}, 'gamrnd', {{[0.7 1 25], [3 2 0.1]}}, ...
               'betarnd', {{[2 0.05], [0.7 0.3]}}, 'poissrnd', {{[0.02 7.5 900 1e12]}}, ...
               'binornd', {{[40 1000 1e12], [0.3 0.7 0.4]}}, 'nbinrnd', {{[3 2.5 200], [0.3 0.01 0.5]}});
files = dir(fullfile(fileparts(mfilename('fullpath')), '..', '+ziggurat', '*.m'));
text = '';
for name = setdiff(strrep({files.name}, '.m', ''), {'rng'})
  for stream = {'twister', 'fast'}
    ziggurat.rng(42, 7, stream{1});
    values = draws(str2func(['ziggurat.' name{1}]), cases.(name{1}));
    text = [text, sprintf('%s %s %s\n', name{1}, stream{1}, hash('md5', sprintf('%.17g ', values)))];
  end
end
end

function values = draws(draw, parameters)
% With each case as scalars, and then with all as arrays, in doubles and in singles.
count = 2501;
each = @(change) cellfun(change, parameters, 'UniformOutput', false);
values = [];
for i = 1:max([1, cellfun(@numel, parameters)])
  own = each(@(x) x(i));
  values = [values; draw(own{:}, 1, 1); draw(own{:}, count, 1)];
end
arrays = each(@(x) x(mod(0:count - 1, numel(x)) + 1)');
values = [values; draw(arrays{:}, count, 1)];
if isempty(strfind(func2str(draw), 'rnd'))
  values = [values; double(draw(arrays{:}, count, 1, 'single'))];
else  % These take the class of their parameters.
  values = [values; double(draw(single(arrays{1}), arrays{2:end}))];
end
end
