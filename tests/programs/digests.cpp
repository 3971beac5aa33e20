// Checks the digests. With an argument, it also checks that this is the name of the SIMD path.
#ifdef _WIN32
#include <windows.h>  // First, so that its macros get their chance to break the headers.
#endif

#include <cstring>

#ifdef ZIGGURAT_ONLY_ELSEWHERE
#include <ziggurat/active_simd.hpp>
static int check_digests() { return 0; }
#else
#include "digests.hpp"
#endif

#if defined(ZIGGURAT_MIXED_FLAGS) || defined(ZIGGURAT_ONLY_ELSEWHERE)
int check_digests_elsewhere();
#else
static int check_digests_elsewhere() { return 0; }
#endif

int main(int argc, char** argv) {
  const bool right_path = argc < 2 || std::strcmp(argv[1], ziggurat::active_simd()) == 0;
  return check_digests() + check_digests_elsewhere() == 0 && right_path ? 0 : 1;
}
