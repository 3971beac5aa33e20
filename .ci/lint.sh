#!/usr/bin/env bash
# The linters and mypy. The argument is a build directory with every option on.
set -euo pipefail

git ls-files '*.cpp' '*.hpp' '*.c' ':!include/ziggurat/tables' | xargs clang-format --dry-run -Werror
git ls-files '*.sh' .ci/run | xargs shellcheck --external-sources
ruff check .
ruff format --check .
MYPYPATH=tools/python/src mypy --strict tools/python/src tools/tables bench

failed=0
# This writes the C header, and the files of the C library that come from the table of laws.
cmake -S . -B build/ci/tidy/c -DZIGGURAT_BUILD_FORTRAN=ON -DZIGGURAT_BUILD_TESTS=OFF >/dev/null
generated=$PWD/build/ci/tidy/c/tools
git ls-files '*.c' | xargs -P 2 -I {} .ci/clang-tidy.sh {} -- -std=c99 -Wall -Wextra -Wpedantic \
  -Wconversion -Wshadow -Werror "-I$generated/c/include" -isystem "$generated/fortran/descriptors" ||
  failed=1

# The bindings and a few programs are not built by CMake, so their flags are given here.
read -ra mpi < <(mpicxx --showme:incdirs)
flags=(-std=c++17 -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Werror -Iinclude -Itools/bindings -DMISUSE=0
  "-I$generated/c" -isystem "$generated/c/include" -fvisibility=hidden -isystem build/ci/venv/include
  -DOMPI_SKIP_MPICXX "${mpi[@]/#/-isystem}" -isystem "$(mkoctfile -p OCTINCLUDEDIR)"
  -isystem "$(mkoctfile -p OCTINCLUDEDIR)/.."
  -isystem "$(python -c 'import nanobind; print(nanobind.include_dir())')"
  -isystem "$(python -c 'import sysconfig; print(sysconfig.get_path("include"))')")
flags+=(-Idocs/examples -Ibench -isystem /usr/include/eigen3 -DWHO='"ziggurat"' -DSPACE=ziggurat -DFOR_US
  -DWITH_{BOOST,ABSEIL,GSL,NUMPY} -isystem "$(python -c 'import numpy; print(numpy.get_include())')")

# Most of clang-tidy's time goes to the headers, so files are checked together where they can be. CMake
# already compiles the unit tests so. The analyser looks into included sources only if the unit's name
# has UnifiedSource in it.
tidy=build/ci/tidy
mkdir -p $tidy/bench
cp bench/.clang-tidy $tidy/bench
cp tests/unit/.clang-tidy "$1/tests/unit"
united=()

# Takes the name of a unit, and files that are built as one.
unite() {
  printf '#include "%s"\n' "${@:2}" >"$tidy/$1.cpp"
  united+=("${@:2}")
}
# The same for files whose names may clash. Each gets a namespace, so their includes must come first.
unite_apart() {
  {
    echo '// NOLINTBEGIN(readability-duplicate-include)'
    grep -hE '^#(include|if|else|endif|define (HAVE_INLINE|SPACE))' "${@:2}"
    echo '// NOLINTEND(readability-duplicate-include)'
    echo '#pragma clang diagnostic ignored "-Wreturn-type"' # Only the true main may omit its return.
    for file in "${@:2}"; do
      printf 'namespace file_%s {\n#include "%s"\n}\n' "${file//[^a-z0-9]/_}" "$file"
    done
  } >"$tidy/$1.cpp"
  united+=("${@:2}")
}
mapfile -t benchmarks < <(git ls-files 'bench/*.cpp' ':!bench/registry.cpp')
unite_apart bench/UnifiedSource "${benchmarks[@]}"
unite_apart UnifiedSource_programs docs/examples/*.cpp "$1/tests/examples/readme.cpp" tests/consumer/main.cpp \
  tests/programs/{like_std,plugin,plugin_host,reference_values}.cpp tests/fuzz/*.cpp \
  tests/languages/*.cpp tools/conan/test_package/*.cpp tools/tables/two_peaks.cpp \
  tools/quality/keyed_streams.cpp
unite UnifiedSource_python tools/python/src/*.cpp
unite UnifiedSource_c tools/c/*.cpp tools/c/tests/*.cpp
unite UnifiedSource_quality tools/quality/{catalogue,main}.cpp
flags+=(-I. -Itests/programs)

# Clang does not know the options that only save GCC time.
sed -E 's/ (--param=|-fno-(tree|ipa|cprop|dse|forward|if|shrink))[^ ]*//g' "$1/compile_commands.json" \
  >$tidy/compile_commands.json

not_among() { grep -vxFf <(printf '%s\n' "$@"); }
mapfile -t built < <(jq -r '.[].file' "$1/compile_commands.json" | sed "s|^$PWD/||" | sort -u)
mapfile -t others < <(git ls-files '*.cpp' ':!tests/unit' ':!tests/support' ':!tests/programs/digests*' |
  not_among "${built[@]}")

# The unit tests and the digests instantiate every kernel. All other files are checked without them.
{
  for file in "$tidy"/bench/*.cpp "$tidy"/*.cpp $(printf '%s\n' "${others[@]}" | not_among "${united[@]}"); do
    echo "$file -- -DZIGGURAT_NO_SIMD $(printf ' %q' "${flags[@]}")"
  done
  echo "tests/programs/digests.cpp -- $(printf ' %q' "${flags[@]}")"
  for file in $(printf '%s\n' "${built[@]}" | not_among "${united[@]}" | grep -v catch_main); do
    [[ $file == */tests/unit/* ]] && less=AVX512 || less=SIMD
    echo "--extra-arg=-DZIGGURAT_NO_$less -p $tidy $file"
  done
} | xargs -P 2 -L 1 "${LAUNCH:-env}" .ci/clang-tidy.sh || failed=1
# The Python package is only ever built as one unit.
printf '%s\n' "${others[@]}" "$tidy/UnifiedSource_python.cpp" | grep -v ^tools/python/src/ |
  xargs -P 2 -n 1 "${LAUNCH:-env}" g++ -fsyntax-only -DZIGGURAT_NO_SIMD "${flags[@]}"
exit $failed
