#!/usr/bin/env bash
# The linters and mypy. The argument is a build directory with every option on.
set -euo pipefail

git ls-files '*.cpp' '*.hpp' ':!include/ziggurat/tables' | xargs clang-format --dry-run -Werror
git ls-files '*.sh' .ci/run | xargs shellcheck --external-sources
ruff check .
ruff format --check .
MYPYPATH=tools/python/src mypy --strict tools/python/src tools/tables bench

# The bindings and a few programs are not built by CMake, so their flags are given here.
read -ra mpi < <(mpicxx --showme:incdirs)
flags=(-std=c++17 -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Werror -Iinclude -DMISUSE=0
  -fvisibility=hidden -isystem build/ci/venv/include
  -DOMPI_SKIP_MPICXX "${mpi[@]/#/-isystem}" -isystem "$(mkoctfile -p OCTINCLUDEDIR)"
  -isystem "$(mkoctfile -p OCTINCLUDEDIR)/.."
  -isystem "$(python -c 'import nanobind; print(nanobind.include_dir())')"
  -isystem "$(python -c 'import sysconfig; print(sysconfig.get_path("include"))')")
# The unit tests are compiled, and so checked, as the few units that include them.
mapfile -t built < <(jq -r '.[].file' "$1/compile_commands.json" | grep -v catch_main | sort -u)
mapfile -t others < <(git ls-files '*.cpp' ':!tests/unit' ':!tests/support/catch_main.cpp' |
  grep -vxFf <(printf '%s\n' "${built[@]#"$PWD/"}"))

# Clang does not know the flags of GCC's assembler.
mkdir -p build/ci/tidy
sed -E 's/-Wa,[^ ]+//' "$1/compile_commands.json" >build/ci/tidy/compile_commands.json
printf '%s\n' "${built[@]}" | xargs -P 2 -n 1 clang-tidy --quiet -p build/ci/tidy
printf '%s\n' "${others[@]}" | xargs -P 2 -I {} clang-tidy --quiet {} -- "${flags[@]}"
printf '%s\n' "${others[@]}" | xargs -P 2 -n 1 g++ -fsyntax-only "${flags[@]}"
