function r = betarnd(varargin)
%BETARND Beta variates with shapes A and B.
%   ZIGGURAT.BETARND(A, B) has the size of whichever is an array, or a size that follows. The result
%   is single if a parameter is, and NaN where one is not positive and finite.
%
%   See also ZIGGURAT.RNG.
r = ziggurat_core('betarnd', varargin{:});
end
