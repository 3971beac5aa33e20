%% Tests for Octave's `test`. run.sh sets ROOT and REFERENCE.

%!function result = outcome(name, given)
%!  try
%!    r = feval(name, given{:});
%!    result = {size(r), class(r), isnan(r)};
%!  catch
%!    result = 'error';
%!  end
%!endfunction

%!function compare(name, calls)
%!  pkg load statistics
%!  for k = 1:numel(calls)
%!    assert(isequal(outcome(['ziggurat.' name], calls{k}), outcome(name, calls{k})), ...
%!           '%s differs on call %d', name, k);
%!  end
%!endfunction

%!function refuses(identifier, name, varargin)
%!  before = ziggurat.rng();
%!  raised = '';
%!  try
%!    feval(['ziggurat.' name], varargin{:});
%!  catch failure
%!    raised = failure.identifier;
%!  end
%!  assert(raised, ['ziggurat:' identifier]);
%!  assert(ziggurat.rng(), before);
%!endfunction

%!test % Sizes and classes are those of Octave's own functions.
%! sizes = {{}, {0}, {1}, {3}, {2, 3}, {2, 3, 4}, {[2 3]}, {[2 3 4]}, {[2; 3]}, {1:3}, {2, 0}, ...
%!          {-2, 3}, {[2 -3]}, {2, 3, 1, 1}, {[]}, {true}, {int8(2), uint64(3)}, ...
%!          {single(2)}, {0, 1e15}, {2.5}, {[2.5 1]}, {NaN}, {2, []}, {{2}}};
%! with = @(word) cellfun(@(s) [s, {word}], sizes, 'UniformOutput', false);
%! for name = {'randn', 'rande', 'rand'}
%!   compare(name{1}, [sizes, with('single'), with('double'), {{2, 'int8'}, {'single', 2}}]);
%! end

%!test % So are the sizes, classes and NaNs of exprnd and normrnd.
%! values = {2, 0, -1, NaN, Inf, -Inf, single(2), [1 2 3; 4 5 6], [1 0 -1; NaN Inf 2], ...
%!           single([1 -1 1; 1 1 1]), [1 2], []};
%! sizes = {{}, {2}, {2, 3}, {[2 3]}, {2, 3, 4}, {0, 0}, {2, [1 2]}};
%! one = {{}, {1i}};
%! two = {{}, {1}, {1i, 1}, {1, 1i}};
%! for size = sizes
%!   for a = values
%!     one{end + 1} = [a, size{1}];
%!     for b = values
%!       two{end + 1} = [a, b, size{1}];
%!     end
%!   end
%! end
%! compare('exprnd', one);
%! compare('normrnd', two);

%!test % And those of gamrnd, betarnd and poissrnd.
%! values = {2, 0, -1, NaN, Inf, single(2), [1 0 -1; NaN Inf 2], single([1 -1 1; 1 1 1]), [1 2], []};
%! one = {{}, {1i}};
%! two = {{}, {1}, {1i, 1}};
%! for size = {{}, {2}, {2, 3}, {[2 3]}, {0, 0}, {2, [1 2]}}
%!   for a = values
%!     one{end + 1} = [a, size{1}];
%!     for b = values
%!       two{end + 1} = [a, b, size{1}];
%!     end
%!   end
%! end
%! compare('poissrnd', one);
%! compare('gamrnd', two);
%! compare('betarnd', two);

%!test % And those of randg and randp.
%! calls = {{}};
%! for a = {2, 0, -1, NaN, Inf, 1e300, single(2), [1 0 -1; NaN Inf 2], []}
%!   for rest = {{}, {2}, {2, 3}, {[2 3]}, {'single'}, {2, 3, 'single'}, {2, 3, 'double'}}
%!     calls{end + 1} = [a, rest{1}];
%!   end
%! end
%! compare('randg', calls);
%! compare('randp', calls);

%!test % Each has its mean, within 4.9 standard errors: a false-alarm rate of 1e-6.
%! near = @(x, mu, variance) assert(mean(x), mu, 4.9 * sqrt(variance / numel(x)));
%! n = 1e5;
%! ziggurat.rng(1);
%! near(ziggurat.randg(0.3, n, 1), 0.3, 0.3);
%! near(ziggurat.gamrnd(2.5, repmat(2, n, 1)), 5, 10);
%! near(ziggurat.betarnd(2, 6, n, 1), 0.25, 1 / 48);
%! near(ziggurat.randp(37.17, n, 1), 37.17, 37.17);
%! near(ziggurat.poissrnd(repmat(1e20, n, 1)) - 1e20, 0, 1e20);

%!test % The name of one of MATLAB's generators changes nothing.
%! ziggurat.rng(42);
%! expected = ziggurat.rng();
%! for name = {'twister', 'Twister', 'SIMDTWISTER', 'philox', 'v5normal'}
%!   ziggurat.rng('Shuffle', name{1});
%!   ziggurat.rng(42, name{1});
%!   assert(ziggurat.rng(), expected);
%! end
%! ziggurat.rng('twister');
%! assert(ziggurat.rng(0), ziggurat.rng());

%% Octave 7's own functions refuse these, and impossible sizes can crash them.
%!assert(size(ziggurat.randn(-1)), [0 0])
%!assert(size(ziggurat.exprnd(1, -1, 3)), [0 3])
%!assert(size(ziggurat.normrnd(0, 1, [2 -1])), [2 0])
%!assert(class(ziggurat.randn(2, 'like', single(1))), 'single')
%!assert(class(ziggurat.rand('like', 1)), 'double')
%!assert(ziggurat.normrnd(int8([1 -2]), false), [1 -2])

%!test % A seed gives the values of C++.
%! cpp = struct();
%! for line = strsplit(strtrim(fileread(getenv('REFERENCE'))), "\n")
%!   [name, values] = strtok(line{1});
%!   cpp.(name) = sscanf(values, '%f');
%! end
%! n = 10000;
%! for seeding = {'sfmt', {42}; 'large', {intmax('uint64')}; 'stream', {42, 0}}'
%!   row = @(name) cpp.([seeding{1} '_' name]);
%!   ziggurat.rng(seeding{2}{:});
%!   assert([ziggurat.randn(); ziggurat.randn(n - 1, 1)], row('normal'));
%!   assert(reshape(ziggurat.rande(100), n, 1), row('exponential'));
%!   assert(ziggurat.rand(n, 1), row('uniform'));
%!   assert(ziggurat.randn(n, 1, 'single'), single(row('normal32')));
%!   assert(ziggurat.rande(n, 1, 'single'), single(row('exponential32')));
%!   assert(ziggurat.rand(n, 1, 'single'), single(row('uniform32')));
%!   before = ziggurat.rng();
%!   assert(ziggurat.normrnd(170.1, 8.3, n, 1), row('heights'));
%!   assert(ziggurat.exprnd(0.4, n, 1), row('waits'));
%!   ziggurat.rng(before);
%!   assert(ziggurat.normrnd(170.1, repmat(8.3, n, 1)), row('heights'));
%!   assert(ziggurat.exprnd(repmat(0.4, n, 1)), row('waits'));
%! end

%!test % A state saved in format v1 still opens, in the middle of a block.
%! ziggurat.rng(42, 7);
%! ziggurat.rand(1003, 1);
%! expected = ziggurat.randn(50);
%! saved = load(fullfile(getenv('ROOT'), 'tests', 'fixtures', 'v1', 'octave_state.mat'));
%! ziggurat.rng(saved.state);
%! assert(ziggurat.randn(50), expected);

%!test % So does a fast stream's, from each format in which Octave saves it.
%! ziggurat.rng(42, 7, 'fast');
%! ziggurat.rand(1003, 1);
%! expected = ziggurat.gamrnd(2.5, 1, 50);
%! for format = {'text', 'binary', 'v7', 'hdf5'}
%!   saved = load(fullfile(getenv('ROOT'), 'tests', 'fixtures', 'v1', ['octave_fast_state.' format{1}]));
%!   ziggurat.rng(0);
%!   ziggurat.rng(saved.state);
%!   assert(ziggurat.gamrnd(2.5, 1, 50), expected);
%! end

%!test % A seed keeps the values of every function, on both kinds of stream.
%! addpath(fullfile(getenv('PACKAGE'), 'tests'));
%! released = fileread(fullfile(getenv('ROOT'), 'tests', 'fixtures', 'digests', 'c8fa096', 'octave.txt'));
%! assert(strsplit(digests(), "\n"), strsplit(released, "\n"));

%!test % rng returns the state before a change, and knows MATLAB's two words.
%! ziggurat.rng(0);
%! first = ziggurat.rng();
%! assert(ziggurat.rng('shuffle'), first);
%! assert(~isequal(ziggurat.rng('default'), first));
%! assert(ziggurat.rng(), first);

%!test % Wrong arguments have an identifier, and leave the stream alone.
%! for size = {{1.5}, {NaN}, {{}}, {struct()}, {@sin}, {1i}, {sparse(2)}, {[1 2], 3}, {eye(2)}, {'a', 2}}
%!   refuses('badSize', 'randn', size{1}{:});
%! end
%! for size = {{Inf}, {1e10}, {1e6, 1e6}, {2^32, 2^32}, {0, 1e18, 1e18}, {intmax('uint64'), 1}}
%!   refuses('tooLarge', 'rand', size{1}{:});
%!   refuses('tooLarge', 'normrnd', 0, 1, size{1}{:});
%! end
%! refuses('badClass', 'rande', 2, 'int8');
%! refuses('badClass', 'rande', 2, '%s%n');
%! refuses('badClass', 'rande', 2, 'like', int8(1));
%! refuses('badParameter', 'exprnd');
%! refuses('badParameter', 'normrnd', 1, 'a');
%! refuses('sizeMismatch', 'normrnd', [1 2], [1; 2]);
%! refuses('sizeMismatch', 'exprnd', [1 2], 3);
%! for seed = {{-1}, {0.5}, {NaN}, {Inf}, {2^60}, {[]}, {[1 2]}, {'twisted'}, {1, 'x'}, {{1}}, {1, -1}, {1, 2, 3}}
%!   refuses('badSeed', 'rng', seed{1}{:});
%! end
%! cut = ziggurat.rng();
%! cut.State = cut.State(1:end - 3);
%! for state = {cut, struct(), struct('State', 5), struct('State', {}), [cut, cut]}
%!   refuses('badState', 'rng', state{1});
%! end

%!test % binornd and nbinrnd have the sizes, classes and NaNs of Octave's own, on both streams.
%! calls = {{5}, {5, 0.3}, {single(5), 0.3, 2, 3}, {[5 -1 NaN Inf], 0.3}, {5, [1 1.5 -1 NaN 0.5]}, ...
%!          {[1 2], [0.1; 0.2]}, {5, 0.3, [2 0]}, {1i, 0.5}};
%! for mode = {'twister', 'fast'}
%!   ziggurat.rng(1, mode{1});
%!   compare('binornd', [calls, {{[0 2.5], 0.5}}]);
%!   compare('nbinrnd', calls);
%! end

%!test % They have their means, to within a false alarm in a million each.
%! ziggurat.rng(1);
%! assert(mean(ziggurat.binornd(1000, 0.3, 1e5, 1)), 300, 4.9 * sqrt(210 / 1e5));
%! r = repmat([2.5 3], 1e5, 1);
%! assert(mean(ziggurat.nbinrnd(r, 0.2)), [10 12], 4.9 * sqrt(60 / 1e5));

%!test % A fast stream takes one word for each element, whatever its parameters.
%! laws = {'normrnd', {1, 2}; 'exprnd', {2}; 'gamrnd', {0.5, 2}; 'betarnd', {2, 3}; 'poissrnd', {30}; ...
%!         'randg', {2}; 'randp', {3}; 'binornd', {40, 0.3}; 'nbinrnd', {2.5, 0.3}};
%! for k = 1:rows(laws)
%!   [name, given] = deal(['ziggurat.' laws{k, 1}], laws{k, 2});
%!   ziggurat.rng(7, 'fast');
%!   expected = feval(name, given{:}, 1, 3000);
%!   given{1} = repmat(given{1}, 1, 3000);
%!   [given{1}(2), expected(2)] = deal(NaN);
%!   ziggurat.rng(7, 'FAST');
%!   assert(feval(name, given{:}), expected);
%! end
%! for pair = {'randn', 'normrnd', {0, 1}; 'rande', 'exprnd', {1}}'
%!   ziggurat.rng(7, 'fast');
%!   standard = feval(['ziggurat.' pair{1}], 1, 50, 'single');
%!   ziggurat.rng(7, 'fast');
%!   assert(standard, single(feval(['ziggurat.' pair{2}], pair{3}{:}, 1, 50)));
%! end
%! assert(max(ziggurat.poissrnd([1 1e30])), 1e30, 1e16);

%!test % Being fast is part of the saved state, and a plain seed ends it.
%! ziggurat.rng(7, 3, 'fast');
%! saved = ziggurat.rng();
%! expected = ziggurat.rand(1, 20);
%! assert(getfield(ziggurat.rng(7), 'Type'), 'xoshiro256pp_x8');
%! refuses('badState', 'rng', ziggurat.rng(), 'fast');
%! assert(getfield(ziggurat.rng(saved), 'Type'), 'sfmt19937');
%! assert(ziggurat.rand(1, 20), expected);
%! ziggurat.rng('shuffle', 'fast');
%! assert(getfield(ziggurat.rng(), 'Type'), 'xoshiro256pp_x8');
%! ziggurat.rng('default');
