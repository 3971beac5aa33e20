function r = exprnd(varargin)
%EXPRND Exponential variates with mean MU, which is 1 / rate.
%   ZIGGURAT.EXPRND(MU) has the size of MU. (MU, N), (MU, M, N, ...) and (MU, [M N ...]) give a
%   size, which an array MU must have too. The result is single if MU is, and NaN where MU is not
%   positive and finite.
%
%   See also ZIGGURAT.RANDE, ZIGGURAT.RNG.
r = ziggurat_core('exprnd', varargin{:});
end
