% Times the +ziggurat package beside Octave's own functions. Prints JSON: nanoseconds for each value.
pkg load statistics
count = 1e6;
[means, trials] = deal(10 .^ (6 * rand(300) - 2), round(10 .^ (4 * rand(300))));
probabilities = rand(300);
% Octave's own binornd draws every trial, so it gets a hundredth of the elements.
cases = {'normal/own', @() randn(count, 1); 'normal/ziggurat', @() ziggurat.randn(count, 1);
         'exponential/own', @() rande(count, 1); 'exponential/ziggurat', @() ziggurat.rande(count, 1);
         'exprnd/own', @() exprnd(2, count, 1); 'exprnd/ziggurat', @() ziggurat.exprnd(2, count, 1);
         'poissrnd/own', @() poissrnd(means); 'poissrnd/ziggurat', @() ziggurat.poissrnd(means);
         'poissrnd/fast', @() ziggurat.poissrnd(means);
         'binornd/own', @() binornd(trials(1:900), probabilities(1:900));
         'binornd/fast', @() ziggurat.binornd(trials, probabilities)};
times = zeros(rows(cases), 21);
for round = 1:columns(times)
  for k = randperm(rows(cases))
    if strcmp(cases{k, 1}(end - 3:end), 'fast')
      ziggurat.rng(round, 'fast');
    else
      ziggurat.rng(round);
    end
    start = tic();
    values = cases{k, 2}();
    times(k, round) = toc(start) * 1e9 / numel(values);
  end
end
disp(jsonencode(containers.Map(strcat('octave/', cases(:, 1)), num2cell(times, 2))));
