// Random bits from the operating system, for each engine's `from_entropy` and for `thread_engine`.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "config.hpp"
#include "errors.hpp"

#if defined(ZIGGURAT_HAS_GETENTROPY)
#include <sys/random.h>
#include <unistd.h>
#elif defined(ZIGGURAT_HAS_FORK)
#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#else
#include <random>
#endif

namespace ziggurat::detail {

/// 256 bits, as a key of 32-bit words.
using entropy = std::array<std::uint32_t, 8>;

/// Returns false if the system has none to give. It is safe to call in the child of a fork.
inline bool try_entropy(entropy& key) {
#if defined(ZIGGURAT_HAS_GETENTROPY)
  return getentropy(key.data(), sizeof key) == 0;
#elif defined(ZIGGURAT_HAS_FORK)
  bool whole = false;
  do {
    errno = 0;
    if (const int device = ::open("/dev/urandom", O_RDONLY | O_CLOEXEC); device >= 0) {
      whole = ::read(device, key.data(), sizeof key) == static_cast<ssize_t>(sizeof key);
      ::close(device);
    }
  } while (!whole && errno == EINTR);
  return whole;
#elif defined(ZIGGURAT_HAS_FIXED_RANDOM_DEVICE)
  key = {};
  return false;
#else
  std::random_device device;  // This reports a failure by its own exception.
  for (std::uint32_t& part : key) {
    part = device();
  }
  return true;
#endif
}

inline entropy require_entropy() {
  entropy key{};
  if (!try_entropy(key)) {
    refuse<std::runtime_error>(
        "ziggurat: the operating system gave no entropy; give the engine a seed instead");
  }
  return key;
}

}  // namespace ziggurat::detail
