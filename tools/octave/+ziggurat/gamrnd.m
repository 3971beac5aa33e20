function r = gamrnd(varargin)
%GAMRND Gamma variates with shape A and scale B.
%   ZIGGURAT.GAMRND(A, B) has the size of whichever is an array, or a size that follows. The result
%   is single if a parameter is, and NaN where one is not positive and finite.
%
%   See also ZIGGURAT.RNG.
r = ziggurat_core('gamrnd', varargin{:});
end
