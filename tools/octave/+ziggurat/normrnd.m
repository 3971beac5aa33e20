function r = normrnd(varargin)
%NORMRND Normal variates with mean MU and deviation SIGMA.
%   ZIGGURAT.NORMRND(MU, SIGMA) has the size of whichever is an array. A size may follow, as N,
%   as M, N, ... or as [M N ...], and each array must have that size. The result is single if a
%   parameter is, and NaN where one is not finite or SIGMA is negative.
%
%   See also ZIGGURAT.RANDN, ZIGGURAT.RNG.
r = ziggurat_core('normrnd', varargin{:});
end
