function r = rande(varargin)
%RANDE Exponential variates with mean 1. None is 0.
%   ZIGGURAT.RANDE() is one value, (N) is N by N, and (M, N, ...) or ([M N ...]) has that size.
%   A last argument 'single' or 'double', or the pair 'like', X, gives the class.
%
%   See also ZIGGURAT.RNG.
r = ziggurat_core('rande', varargin{:});
end
