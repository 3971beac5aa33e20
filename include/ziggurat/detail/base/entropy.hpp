// Random words from the operating system.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "config.hpp"
#include "errors.hpp"

#ifdef ZIGGURAT_HAS_GETENTROPY
#include <sys/random.h>
#include <unistd.h>

#else
#include <random>
#endif

namespace ziggurat::detail {

/// 256 bits, as a key of 32-bit words.
using entropy = std::array<std::uint32_t, 8>;

/// Returns false if the system has none to give. It is safe to call in the child of a fork.
inline bool try_entropy(entropy& key) {
#ifdef ZIGGURAT_HAS_GETENTROPY
  return getentropy(key.data(), sizeof key) == 0;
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
