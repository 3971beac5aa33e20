function r = rand(varargin)
%RAND Uniform variates between 0 and 1. None is either.
%   ZIGGURAT.RAND() is one value, (N) is N by N, and (M, N, ...) or ([M N ...]) has that size.
%   A last argument 'single' or 'double', or the pair 'like', X, gives the class.
%
%   See also ZIGGURAT.RNG.
r = ziggurat_core('rand', varargin{:});
end
