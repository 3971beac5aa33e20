function r = poissrnd(varargin)
%POISSRND Poisson variates with mean LAMBDA.
%   ZIGGURAT.POISSRND(LAMBDA) has the size of LAMBDA, or a size that follows. The result is single
%   if LAMBDA is, and NaN where it is negative or not finite.
%
%   See also ZIGGURAT.RNG.
r = ziggurat_core('poissrnd', varargin{:});
end
