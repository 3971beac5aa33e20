// Checks the digests. The arguments are optional: the name that the SIMD path must have, and then
// "kernels" for that scope (see digest.hpp).
#ifdef _WIN32
#include <windows.h>  // First, so that its macros get their chance to break the headers.
#endif

#include <cstring>

#ifdef ZIGGURAT_ONLY_ELSEWHERE
#include <ziggurat/active_simd.hpp>
static int check_digests_here(bool /*only_kernels*/) { return 0; }
#else
#include "digests.hpp"
static int check_digests_here(bool only_kernels) {
  return check_digests(only_kernels ? digest_scope::kernels : digest_scope::all);
}
#endif

#if defined(ZIGGURAT_MIXED_FLAGS) || defined(ZIGGURAT_ONLY_ELSEWHERE)
int check_digests_elsewhere(bool only_kernels);
#else
static int check_digests_elsewhere(bool /*only_kernels*/) { return 0; }
#endif

int main(int argc, char** argv) {
  const bool right_path = argc < 2 || std::strcmp(argv[1], ziggurat::active_simd()) == 0;
  const bool only_kernels = argc > 2 && std::strcmp(argv[2], "kernels") == 0;
  const int wrong = check_digests_here(only_kernels) + check_digests_elsewhere(only_kernels);
  return wrong == 0 && right_path ? 0 : 1;
}
