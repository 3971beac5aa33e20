// The primitives of avx512_wide in plain loops, so that any processor runs the 512-bit kernels.
#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>

struct emulated_wide {
  static constexpr std::size_t lanes = 8;
  static constexpr bool three_way = true;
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
  static void spread(std::uint64_t x, words& value) { value = words{} + x; }
  static void xor_both(words& value, const words& a, const words& b) { value ^= a ^ b; }
  static unsigned halves_from(const words& value, std::uint32_t least) {
    unsigned bits = 0;
    for (unsigned i = 0; i < 16; ++i) {
      bits |= (halves(value)[i] >= least ? 1U : 0U) << i;
    }
    return bits;
  }
  static void multiply_low_halves(words& value, std::uint32_t by) {
    value = (value & UINT32_MAX) * by;
  }
  static void interleave(words& a, words& b) {
    const words given[] = {a, b};
    for (int i = 0; i < 16; ++i) {
      (i < 8 ? a : b)[i % 8] = given[i % 2][i / 2];
    }
  }
  static unsigned signs(const singles& value) { return halves_from(words(value), 0x80000000); }
  static void load_pairs(const double* const (&at)[8], doubles& firsts, doubles& seconds) {
    for (int i = 0; i < 8; ++i) {
      firsts[i] = at[i][0];
      seconds[i] = at[i][1];
    }
  }
  static void high_halves(const words& a, const words& b, halves& both) {
    both = halves((a >> 32) | (b >> 32 << 32));
  }
  static void raise_size(singles& value, float least) {
    for (int i = 0; i < 16; ++i) {
      value[i] = std::copysign(std::fmax(std::abs(value[i]), least), value[i]);
    }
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
