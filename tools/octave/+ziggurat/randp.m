function r = randp(varargin)
%RANDP Poisson variates with mean L.
%   ZIGGURAT.RANDP(L) has the size of L. A size and a class may follow, as for ZIGGURAT.RANDN. The
%   result is NaN where L is negative or not finite.
%
%   See also ZIGGURAT.RNG.
r = ziggurat_core('randp', varargin{:});
end
