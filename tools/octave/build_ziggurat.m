function build_ziggurat()
%BUILD_ZIGGURAT Compile the core of the ziggurat package: an oct-file, or for MATLAB a MEX file.
%   Run this once, and then add its folder to the path. It needs a C++17 compiler.

% Once used, the core locks itself in memory, so that `clear all` keeps the stream.
if mislocked('ziggurat_core')
  warning('ziggurat:restart', ['The core is in use and cannot be replaced, so nothing was built. ' ...
                               'Restart, and run build_ziggurat before any ziggurat function.']);
  return
end

% Octave mistakes ziggurat.randn for a rival of randn, each time that it reads this folder.
warnings = warning('off', 'Octave:shadowed-function');

% Relative paths, because Octave's compiler driver splits a path at its spaces.
origin = cd(fileparts(mfilename('fullpath')));
restore = onCleanup(@() leave(origin, warnings));
include = '-I../../include';

if exist('OCTAVE_VERSION', 'builtin')
  [output, status] = mkoctfile('-std=gnu++17', '-O2', include, '-o', 'ziggurat_core', ...
                               'oct_gateway.cpp');
  if status ~= 0
    error('ziggurat:build', 'The oct-file did not compile.\n%s', output);
  end
elseif ispc()
  mex('-O', 'COMPFLAGS=$COMPFLAGS /std:c++17', 'CXXFLAGS=$CXXFLAGS -std=c++17', include, ...
      '-output', 'ziggurat_core', 'mex_gateway.cpp');
else
  mex('-O', 'CXXFLAGS=$CXXFLAGS -std=c++17', include, '-output', 'ziggurat_core', 'mex_gateway.cpp');
end
clear('ziggurat_core');
rehash();
end

function leave(origin, warnings)
cd(origin);
warning(warnings);
end
