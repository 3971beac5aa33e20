function r = binornd(varargin)
%BINORND Binomial variates: the successes in N trials, each with the probability P.
%   ZIGGURAT.BINORND(N, P) has the size of whichever is an array, or a size that follows. The result
%   is single if a parameter is, and NaN unless N is a whole number from 0 and P is from 0 to 1.
%
%   See also ZIGGURAT.RNG.
r = ziggurat_core('binornd', varargin{:});
end
