function varargout = ziggurat_core(varargin) %#ok<STOUT>
% The compiled file of this name takes precedence, once it is built.
error('ziggurat:notBuilt', 'Run build_ziggurat first, in the folder that holds +ziggurat.');
end
