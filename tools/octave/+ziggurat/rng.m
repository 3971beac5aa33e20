function previous = rng(varargin)
%RNG Seed, save or restore the stream that the ziggurat functions share.
%   ZIGGURAT.RNG(SEED) starts the stream of the C++ engine sfmt19937{SEED}, and (SEED, STREAM) that
%   of sfmt19937{SEED, STREAM}. Both are integers from 0 to 2^53, or to 2^64 - 1 as uint64.
%   ZIGGURAT.RNG('shuffle') seeds it from the operating system, as happens if it is never seeded.
%   ZIGGURAT.RNG('default') is seed 0. One of MATLAB's generators, such as 'twister', may be named
%   last. That changes nothing: the stream is still that of sfmt19937.
%
%   ZIGGURAT.RNG(SEED, 'fast') starts xoshiro256pp_x8{SEED}, and each value is then C++'s variate of
%   one word. That is several times as fast for arrays of parameters. 'fast' may follow any of the above.
%
%   S = ZIGGURAT.RNG() saves the state, and ZIGGURAT.RNG(S) restores it. With arguments, S is the
%   state before the change.
text = ziggurat_core('rng', varargin{:});
state = struct('Type', strtok(text(numel('ziggurat ') + 1:end)), 'State', text);
if nargout > 0 || nargin == 0
  previous = state;
end
end
