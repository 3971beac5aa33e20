// Checks the digests. The arguments are optional: the name that the SIMD path must have, and then
// "kernels" for that scope (see digest.hpp).
#ifdef _WIN32
#include <windows.h>  // First, so that its macros can break the headers.
#endif

#include <cstring>

#ifdef ELSEWHERE  // The name of the function of digests_elsewhere.cpp, which then does the work.
#include <ziggurat/active_simd.hpp>
int ELSEWHERE(bool only_kernels);
static int count_wrong(bool only_kernels) { return ELSEWHERE(only_kernels); }
#else
#include "digests.hpp"
static int count_wrong(bool only_kernels) {
  return check_digests(only_kernels ? digest_scope::kernels : digest_scope::all);
}
#endif

int main(int argc, char** argv) {
  const bool right_path = argc < 2 || std::strcmp(argv[1], ziggurat::active_simd()) == 0;
  const bool only_kernels = argc > 2 && std::strcmp(argv[2], "kernels") == 0;
  return count_wrong(only_kernels) == 0 && right_path ? 0 : 1;
}
