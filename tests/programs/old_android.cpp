// Built as for Android before API level 28, whose <sys/random.h> has no getentropy.
#include <sys/random.h>
#include <unistd.h>

#include <array>
#include <cstdio>
#include <cstdlib>
#include <stdexcept>

#pragma GCC poison getentropy
#define __ANDROID__ 1       // NOLINT(bugprone-reserved-identifier)
#define __ANDROID_API__ 27  // NOLINT(bugprone-reserved-identifier)
#include <ziggurat/engines/sfmt19937.hpp>

int main() {
  return ziggurat::sfmt19937::from_entropy()() != ziggurat::sfmt19937::from_entropy()() ? 0 : 1;
}
