#!/usr/bin/env bash
# Installs the C and Fortran libraries, and tests them from projects that do not enable C++. GCC builds
# them static, and Clang builds the C library shared, under the sanitizers.
set -euo pipefail
warnings='-Wall -Wextra -Wpedantic -Wconversion -Wshadow -Werror'
export FC=gfortran FFLAGS='-std=f2018 -Wall -Wextra -Werror'

# Each takes a name, and then options for CMake.
install() {
  cmake -S . -B "build/ci/$1/library" -DZIGGURAT_BUILD_TESTS=OFF -DCMAKE_INSTALL_LIBDIR=lib "${@:2}"
  cmake --build "build/ci/$1/library" --parallel 2
  rm -rf "build/ci/$1/prefix"
  cmake --install "build/ci/$1/library" --prefix "build/ci/$1/first" >/dev/null
  mv "build/ci/$1/first" "build/ci/$1/prefix"
}
test_c() {
  cmake -S tools/c/tests -B "build/ci/$1/c" -DCMAKE_PREFIX_PATH="$PWD/build/ci/$1/prefix"
  cmake --build "build/ci/$1/c"
  "build/ci/$1/c/c_test"
  "build/ci/$1/c/shot_noise"
}

export CFLAGS="-std=c99 $warnings" CXXFLAGS="${CXXFLAGS:-} $warnings"
install static -DZIGGURAT_BUILD_FORTRAN=ON
test_c static
prefix=$PWD/build/ci/static/prefix
c++ -std=c++17 -I"$prefix/include" tools/c/tests/every_law.cpp -L"$prefix/lib" -lziggurat_c \
  -o build/ci/static/every_law
build/ci/static/every_law
tools/fortran/tests/run.sh "$prefix" build/ci/static/fortran
# Threads would share any static variable, and gfortran makes some unasked.
diff /dev/null <(nm "$prefix/lib/libziggurat_fortran.a" | grep ' b ')

# A compiler that lacks Fortran 2018 is told so.
rm -rf build/ci/old
FFLAGS=-std=f2008 cmake -S . -B build/ci/old -DZIGGURAT_BUILD_TESTS=OFF -DZIGGURAT_BUILD_FORTRAN=ON \
  >build/ci/old.log 2>&1 && exit 1
grep -q 'The Fortran module needs Fortran 2018' build/ci/old.log

# The two checks that are left out need a run time that only a C++ program has.
sanitize='-fsanitize=address,undefined -fno-sanitize=vptr,function -fno-sanitize-recover=all'
export CC=clang CXX=clang++ CFLAGS="$CFLAGS $sanitize" CXXFLAGS="$CXXFLAGS $sanitize -DZIGGURAT_UNFORCED"
install shared -DZIGGURAT_BUILD_C=ON -DBUILD_SHARED_LIBS=ON -DCMAKE_BUILD_TYPE=None
test_c shared
nm -D --defined-only --format=just-symbols build/ci/shared/prefix/lib/libziggurat_c.so >build/ci/shared/symbols
grep -qx ziggurat_gamma_each build/ci/shared/symbols
diff /dev/null <(grep -v '^ziggurat_' build/ci/shared/symbols)
