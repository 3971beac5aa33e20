// The published seedings of SFMT19937, for engines/sfmt19937.hpp. All arithmetic is modulo 2^32.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace ziggurat::detail::sfmt_seeding {

inline constexpr std::uint32_t size = 624;
using state = std::array<std::uint32_t, size>;

inline state from_word(std::uint32_t seed) {
  state s{seed};
  for (std::uint32_t i = 1; i < size; ++i) {
    s[i] = 1812433253U * (s[i - 1] ^ (s[i - 1] >> 30)) + i;
  }
  return s;
}

inline state from_key(const std::uint32_t* key, std::size_t length) {
  const auto scramble = [](std::uint32_t x) { return x ^ (x >> 27); };
  const auto wrap = [](std::uint32_t index) { return index < size ? index : index - size; };
  state s;
  s.fill(0x8b8b8b8b);
  std::uint32_t i = 0;
  std::uint32_t r = s[size - 1];  // Each step reads the word that the last one stored.

  for (std::size_t step = 0; step < size || step <= length; ++step, i = wrap(i + 1)) {
    r = 1664525U * scramble(s[i] ^ s[wrap(i + 306)] ^ r);
    s[wrap(i + 306)] += r;
    if (step == 0) {
      r += static_cast<std::uint32_t>(length);
    } else {
      r += step <= length ? key[step - 1] + i : i;
    }
    s[wrap(i + 317)] += r;
    s[i] = r;
  }
  for (std::size_t step = 0; step < size; ++step, i = wrap(i + 1)) {
    r = 1566083941U * scramble(s[i] + s[wrap(i + 306)] + r);
    s[wrap(i + 306)] ^= r;
    r -= i;
    s[wrap(i + 317)] ^= r;
    s[i] = r;
  }
  return s;
}

/// The published parity check. A state that fails it passes once its lowest bit is flipped.
inline bool has_full_period(const state& s) {
  bool odd = false;
  for (std::uint32_t bits = (s[0] & 1) ^ (s[3] & 0x13c9e684); bits != 0; bits &= bits - 1) {
    odd = !odd;
  }
  return odd;
}

}  // namespace ziggurat::detail::sfmt_seeding
