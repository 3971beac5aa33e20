// The primitives of avx512_wide in plain loops, so that any processor runs the 512-bit kernels.
#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>

struct emulated_wide {
  static constexpr std::size_t lanes = 8;
  using words = std::uint64_t __attribute__((vector_size(64)));
  using halves = std::uint32_t __attribute__((vector_size(64)));
  using integers = int __attribute__((vector_size(64)));
  using doubles = double __attribute__((vector_size(64)));
  using singles = float __attribute__((vector_size(64)));
  using floats = float __attribute__((vector_size(32)));

  template <class Vector>
  static void pin(Vector& value) {
    __asm__("" : "+m"(value));
  }
  static unsigned halves_from(const words& value, std::uint32_t least) {
    unsigned bits = 0;
    for (unsigned i = 0; i < 16; ++i) {
      bits |= (halves(value)[i] >= least ? 1U : 0U) << i;
    }
    return bits;
  }
  static void select(const float* table, const halves& index, singles& value) {
    for (int i = 0; i < 16; ++i) {
      value[i] = table[index[i] % 32];
    }
  }
  static void fuse(singles& value, const singles& t, const singles& c) {
    for (int i = 0; i < 16; ++i) {
      value[i] = std::fma(value[i], t[i], c[i]);
    }
  }
};
