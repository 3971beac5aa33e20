% As relay.cpp.
n = (1:100)';
ziggurat.rng(42, 'fast');
if ~isempty(getenv('STATE'))
  ziggurat.rng(struct('State', getenv('STATE')));
end
values = ziggurat.normrnd(1, 2, 100, 1);
values = [values; ziggurat.gamrnd(n / 8, 3)];
values = [values; ziggurat.poissrnd(n .* n / 8)];
values = [values; ziggurat.binornd(n, 0.25)];
disp(upper(num2hex(values)));
saved = ziggurat.rng();
disp(saved.State);
