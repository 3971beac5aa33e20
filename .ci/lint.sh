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
built=()
others=()
for file in $(git ls-files '*.cpp' ':!tests/support/catch_main.cpp'); do
  if grep -qF "/$file\"" "$1/compile_commands.json"; then built+=("$file"); else others+=("$file"); fi
done

# Clang cannot read GCC's precompiled header, or its assembler's flags.
mkdir -p build/ci/tidy
sed -E 's/(-Winvalid-pch -include |-Wa,)[^ ]+//' "$1/compile_commands.json" \
  >build/ci/tidy/compile_commands.json
printf '%s\n' "${built[@]}" | xargs -P 2 -n 1 clang-tidy --quiet -p build/ci/tidy
printf '%s\n' "${others[@]}" | xargs -P 2 -I {} clang-tidy --quiet {} -- "${flags[@]}"
printf '%s\n' "${others[@]}" | xargs -P 2 -n 1 g++ -fsyntax-only "${flags[@]}"
