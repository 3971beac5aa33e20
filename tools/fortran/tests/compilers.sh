#!/usr/bin/env bash
# Builds and tests the module with flang and with Intel's ifx, on Debian 12 with micromamba. Name
# `flang` or `ifx` to take only that one.
set -euo pipefail
cd "$(dirname "$0")/../../.."
build=$PWD/build/compilers

# Only the module is in question, so the C library is built in the quickest way.
test_with() {
  local own=$build/$1
  export FC=$2
  cmake -S . -B "$own/library" -DZIGGURAT_BUILD_TESTS=OFF -DZIGGURAT_BUILD_FORTRAN=ON \
    -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_FLAGS='-DZIGGURAT_NO_SIMD -DZIGGURAT_UNFORCED' \
    -DCMAKE_Fortran_FLAGS=-O2
  cmake --build "$own/library"
  cmake --install "$own/library" --prefix "$own/prefix" >/dev/null
  tools/fortran/tests/run.sh "$own/prefix" "$own/tests"
  echo "$1 passed."
}

flang() {
  tools/apt_install.sh flang-22 libomp-dev
  # Debian 12's CMake does not know this compiler's OpenMP, and LLVM 22's would displace Clang's.
  FFLAGS=-fopenmp LDFLAGS=-L/usr/lib/llvm-14/lib test_with flang flang-22
}

ifx() {
  local tools=${IFX_PREFIX:-$build/ifx/tools}
  [[ -x $tools/bin/ifx ]] || micromamba create -y -q -p "$tools" -c conda-forge ifx_impl_linux-64=2026
  LD_LIBRARY_PATH=$tools/lib test_with ifx "$tools/bin/ifx"
}

tools/apt_install.sh g++ cmake make
(($#)) || set -- flang ifx
for compiler; do "$compiler"; done
