// The SSE2 path of the primitives that dispatch.hpp lists. Every x86-64 processor has it.
#pragma once

#include "../base/config.hpp"

#ifdef ZIGGURAT_HAS_SSE2

#include <emmintrin.h>

#include <cstddef>
#include <cstdint>

#include "zeros.hpp"

namespace ziggurat::detail::simd {

struct sse2 {
  static constexpr const char* name = "sse2";
  static constexpr std::size_t lanes = 2;
  static constexpr bool three_way = false;
  using words = std::uint64_t __attribute__((vector_size(16)));
  using halves = std::uint32_t __attribute__((vector_size(16)));
  using singles = float __attribute__((vector_size(16)));
  using doubles = double __attribute__((vector_size(16)));
  using floats = float __attribute__((vector_size(8)));
  using wide_word = words;

  static words load(const std::uint64_t* from) {
    return words(_mm_loadu_si128(static_cast<const __m128i*>(static_cast<const void*>(from))));
  }
  static void store(words w, std::uint64_t* to) {
    _mm_storeu_si128(static_cast<__m128i*>(static_cast<void*>(to)), __m128i(w));
  }
  static words byte_left(words w) { return words(_mm_slli_si128(__m128i(w), 1)); }
  static words byte_right(words w) { return words(_mm_srli_si128(__m128i(w), 1)); }
  static words quarters_left(words w, int bits) { return words(_mm_slli_epi32(__m128i(w), bits)); }
  static words quarters_right(words w, int bits) { return words(_mm_srli_epi32(__m128i(w), bits)); }

  static void pin(words& value) { __asm__("" : "+x"(value)); }
  static void pin(doubles& value) { __asm__("" : "+x"(value)); }
  static void pin(doubles& a, doubles& b) { __asm__("" : "+x"(a), "+x"(b)); }
  static void pin(singles& value) { __asm__("" : "+x"(value)); }
  static void take_root(doubles& value) {
    pin(value);
    value = doubles(_mm_sqrt_pd(__m128d(value)));
    pin(value);
  }
  static void take_root(singles& value) { value = _mm_sqrt_ps(value); }
  static void multiply_add(singles& value, const singles& t, const singles& c) {
    value = value * t + c;
  }
  template <class Vector, class Lane>
  static void spread(Lane x, Vector& value) {
    value = x - zeros<Vector>;
  }
  template <class Vector>
  static void keep_lesser(Vector& value, const Vector& other) {
    Vector hidden = other;
    __asm__("" : "+x"(hidden));  // Against a constant, GCC would compare and then blend.
    value = value < hidden ? value : hidden;
  }
  template <class Vector>
  static void keep_greater(Vector& value, const Vector& other) {
    Vector hidden = other;
    __asm__("" : "+x"(hidden));
    value = value > hidden ? value : hidden;
  }
  static void multiply_low_halves(words& value, std::uint32_t by) {
    value = words(_mm_mul_epu32(__m128i(value), __m128i(words{by, by})));
  }
  static void interleave(words& a, words& b) {
    const words first{a[0], b[0]};
    b = words{a[1], b[1]};
    a = first;
  }
  static void keep_greatest(words& greatest, const words& other) {
    // SSE2 has no unsigned 16-bit maximum, but max(a, b) is a + (b - a, saturated at 0).
    greatest =
        words(_mm_add_epi16(_mm_subs_epu16(__m128i(other), __m128i(greatest)), __m128i(greatest)));
  }
  static unsigned halves_from(const words& value, std::uint32_t least) {
    return signs(singles(halves(value) >= least));
  }
  static unsigned signs(const singles& value) {
    return static_cast<unsigned>(_mm_movemask_ps(value));
  }
  static void load_each(const float* const (&at)[4], singles& value) {
    value = singles{*at[0], *at[1], *at[2], *at[3]};
  }
  static void load_each(const float* const (&at)[2], words& value) {
    value = words(_mm_movelh_ps(_mm_load_ss(at[0]), _mm_load_ss(at[1])));
  }
  static void load_pairs(const double* const (&at)[2], doubles& firsts, doubles& seconds) {
    firsts = _mm_unpacklo_pd(_mm_loadu_pd(at[0]), _mm_loadu_pd(at[1]));
    seconds = _mm_unpackhi_pd(_mm_loadu_pd(at[0]), _mm_loadu_pd(at[1]));
  }
  static unsigned top_bits(const words& value) {
    return static_cast<unsigned>(_mm_movemask_pd(__m128d(value)));
  }
};

}  // namespace ziggurat::detail::simd

#endif
