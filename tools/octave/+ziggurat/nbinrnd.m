function r = nbinrnd(varargin)
%NBINRND Negative binomial variates: the failures before success number R, which has the probability P.
%   ZIGGURAT.NBINRND(R, P) has the size of whichever is an array, or a size that follows. R need not
%   be whole. The result is single if a parameter is, and NaN unless R is positive and finite, P is
%   above 0 and at most 1, and the mean is below 2^62.
%
%   See also ZIGGURAT.RNG.
r = ziggurat_core('nbinrnd', varargin{:});
end
