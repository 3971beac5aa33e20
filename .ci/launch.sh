#!/usr/bin/env bash
# Runs a compiler or a linter with faster memory: huge pages, and mimalloc, which saves Clang an eighth of
# its time. Neither changes what it writes. .ci/run builds the first library.
LD_PRELOAD="${HUGE_PAGES:-} libmimalloc.so.2" exec "$@"
