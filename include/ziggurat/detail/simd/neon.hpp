// The NEON path of the primitives that dispatch.hpp lists. Every 64-bit Arm processor has it.
#pragma once

#include "../base/config.hpp"

#ifdef ZIGGURAT_HAS_NEON

#include <arm_neon.h>

#include <cstddef>
#include <cstdint>

#include "zeros.hpp"

namespace ziggurat::detail::simd {

struct neon {
  static constexpr const char* name = "neon";
  static constexpr std::size_t lanes = 2;
  static constexpr bool three_way = false;
  static constexpr bool unsigned_minimum = true;
  using words = uint64x2_t;
  using halves = uint32x4_t;
  using singles = float32x4_t;
  using doubles = float64x2_t;
  using floats = float32x2_t;
  using wide_word = words;

  static words load(const std::uint64_t* from) { return vld1q_u64(from); }
  static void store(words w, std::uint64_t* to) { vst1q_u64(to, w); }
  static words byte_left(words w) { return words(vextq_u8(vdupq_n_u8(0), uint8x16_t(w), 15)); }
  static words byte_right(words w) { return words(vextq_u8(uint8x16_t(w), vdupq_n_u8(0), 1)); }
  static words quarters_left(words w, int bits) { return words(uint32x4_t(w) << bits); }
  static words quarters_right(words w, int bits) { return words(uint32x4_t(w) >> bits); }

  static void pin(words& value) { __asm__("" : "+w"(value)); }
  static void pin(doubles& value) { __asm__("" : "+w"(value)); }
  static void pin(doubles& a, doubles& b) { __asm__("" : "+w"(a), "+w"(b)); }
  static void pin(singles& value) { __asm__("" : "+w"(value)); }
  static void take_root(doubles& value) { __asm__("fsqrt %0.2d, %0.2d" : "+w"(value)); }
  // Templates, since a pack's vector of floats is another type than float32x4_t.
  template <class Singles>
  static void take_root(Singles& value) {
    value = Singles(vsqrtq_f32(singles(value)));
  }
  template <class Singles>
  static void multiply_add(Singles& value, const Singles& t, const Singles& c) {
    value = value * t + c;
  }
  template <class Vector, class Lane>
  static void spread(Lane x, Vector& value) {
    value = x - zeros<Vector>;
  }
  template <class Vector>
  static void keep_lesser(Vector& value, const Vector& other) {
    value = value < other ? value : other;
  }
  template <class Vector>
  static void keep_greater(Vector& value, const Vector& other) {
    value = value > other ? value : other;
  }
  static void multiply_low_halves(words& value, std::uint32_t by) {
    value = vmull_n_u32(vmovn_u64(value), by);
  }
  static void interleave(words& a, words& b) {
    const words first = vzip1q_u64(a, b);
    b = vzip2q_u64(a, b);
    a = first;
  }
  static void keep_greatest(words& greatest, const words& other) {
    greatest = words(vmaxq_u32(uint32x4_t(greatest), uint32x4_t(other)));
  }
  static unsigned halves_from(const words& value, std::uint32_t least) {
    return vaddvq_u32(vcgeq_u32(halves(value), vdupq_n_u32(least)) & halves{1, 2, 4, 8});
  }
  static unsigned signs(const singles& value) { return halves_from(words(value), 0x80000000); }
  static void load_each(const float* const (&at)[4], singles& value) {
    value = singles{*at[0], *at[1], *at[2], *at[3]};
  }
  static void load_each(const float* const (&at)[2], words& value) {
    value = words(singles{*at[0], 0, *at[1], 0});
  }
  static void load_pairs(const double* const (&at)[2], doubles& firsts, doubles& seconds) {
    firsts = vzip1q_f64(vld1q_f64(at[0]), vld1q_f64(at[1]));
    seconds = vzip2q_f64(vld1q_f64(at[0]), vld1q_f64(at[1]));
  }
  static unsigned top_bits(const words& value) {
    return static_cast<unsigned>((value[0] >> 63) | (value[1] >> 63 << 1));
  }
};

}  // namespace ziggurat::detail::simd

#endif
