function r = randg(varargin)
%RANDG Gamma variates with shape A and scale 1.
%   ZIGGURAT.RANDG(A) has the size of A. A size and a class may follow, as for ZIGGURAT.RANDN. The
%   result is NaN where A is not positive and finite.
%
%   See also ZIGGURAT.RNG.
r = ziggurat_core('randg', varargin{:});
end
