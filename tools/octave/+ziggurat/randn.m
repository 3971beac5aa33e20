function r = randn(varargin)
%RANDN Normal variates with mean 0 and deviation 1.
%   ZIGGURAT.RANDN() is one value, (N) is N by N, and (M, N, ...) or ([M N ...]) has that size.
%   A last argument 'single' or 'double', or the pair 'like', X, gives the class.
%
%   See also ZIGGURAT.RNG.
r = ziggurat_core('randn', varargin{:});
end
