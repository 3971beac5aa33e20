// The second file of a program whose files are compiled with different flags.
#include "digests.hpp"

int check_digests_elsewhere(bool only_kernels) {
  return check_digests(only_kernels ? digest_scope::kernels : digest_scope::all);
}
