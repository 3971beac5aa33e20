// The digests as a function, for a program whose files are compiled with different flags. The build
// names it by defining ELSEWHERE.
#include "digests.hpp"

int ELSEWHERE(bool only_kernels) {
  return check_digests(only_kernels ? digest_scope::kernels : digest_scope::all);
}
