// The SSE2 path of the primitives that dispatch.hpp lists. Every x86-64 processor has it. It
// uses builtins, since <emmintrin.h> would add to the compile time of every file.
#pragma once

#include "../base/config.hpp"

#ifdef ZIGGURAT_HAS_SSE2

#include <cstddef>
#include <cstdint>

#include "zeros.hpp"

#ifdef __clang__
#define ZIGGURAT_SHUFFLE(a, b, ...) __builtin_shufflevector(a, b, __VA_ARGS__)
#else
#define ZIGGURAT_SHUFFLE(a, b, ...) __builtin_shuffle(a, b, words{__VA_ARGS__})
#endif

namespace ziggurat::detail::simd {

struct sse2 {
  static constexpr const char* name = "sse2";
  static constexpr std::size_t lanes = 2;
  static constexpr bool three_way = false;
  static constexpr bool unsigned_minimum = false;
  using words = std::uint64_t __attribute__((vector_size(16)));
  using halves = std::uint32_t __attribute__((vector_size(16)));
  using singles = float __attribute__((vector_size(16)));
  using doubles = double __attribute__((vector_size(16)));
  using floats = float __attribute__((vector_size(8)));
  using wide_word = words;

  /// Unaligned, and free to alias. With memcpy, GCC may load a half into an MMX register, which
  /// spoils the program's next `long double`.
  // NOLINTNEXTLINE(*-using)
  typedef std::uint64_t in_memory __attribute__((vector_size(16), aligned(1), may_alias));

  ZIGGURAT_INLINE static words load(const void* from) {
    return *static_cast<const in_memory*>(from);
  }
  ZIGGURAT_INLINE static void store(words w, void* to) { *static_cast<in_memory*>(to) = w; }
#ifdef __clang__
  using bytes = std::uint8_t __attribute__((vector_size(16)));
  ZIGGURAT_INLINE static words byte_left(words w) {
    return words(__builtin_shufflevector(bytes(w), bytes{}, 16, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10,
                                         11, 12, 13, 14));
  }
  ZIGGURAT_INLINE static words byte_right(words w) {
    return words(__builtin_shufflevector(bytes(w), bytes{}, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12,
                                         13, 14, 15, 16));
  }
#else
  using longs = long long __attribute__((vector_size(16)));
  ZIGGURAT_INLINE static words byte_left(words w) {
    return words(__builtin_ia32_pslldqi128(longs(w), 8));
  }
  ZIGGURAT_INLINE static words byte_right(words w) {
    return words(__builtin_ia32_psrldqi128(longs(w), 8));
  }
#endif
  ZIGGURAT_INLINE static words quarters_left(words w, int bits) { return words(halves(w) << bits); }
  ZIGGURAT_INLINE static words quarters_right(words w, int bits) {
    return words(halves(w) >> bits);
  }

  ZIGGURAT_INLINE static void pin(words& value) { __asm__("" : "+x"(value)); }
  ZIGGURAT_INLINE static void pin(doubles& value) { __asm__("" : "+x"(value)); }
  ZIGGURAT_INLINE static void pin(doubles& a, doubles& b) { __asm__("" : "+x"(a), "+x"(b)); }
  ZIGGURAT_INLINE static void pin(singles& value) { __asm__("" : "+x"(value)); }
  // In assembly, since Clang's builtins for a root differ between its versions.
#ifdef __AVX__
  ZIGGURAT_INLINE static void take_root(doubles& value) { __asm__("vsqrtpd %0, %0" : "+x"(value)); }
  ZIGGURAT_INLINE static void take_root(singles& value) { __asm__("vsqrtps %0, %0" : "+x"(value)); }
#else
  ZIGGURAT_INLINE static void take_root(doubles& value) { __asm__("sqrtpd %0, %0" : "+x"(value)); }
  ZIGGURAT_INLINE static void take_root(singles& value) { __asm__("sqrtps %0, %0" : "+x"(value)); }
#endif
  ZIGGURAT_INLINE static void multiply_add(singles& value, const singles& t, const singles& c) {
    value = value * t + c;
  }
  template <class Vector, class Lane>
  ZIGGURAT_INLINE static void spread(Lane x, Vector& value) {
    value = x - zeros<Vector>;
  }
  template <class Vector>
  ZIGGURAT_INLINE static void keep_lesser(Vector& value, const Vector& other) {
    Vector hidden = other;
    __asm__("" : "+x"(hidden));  // Against a constant, GCC would compare and then blend.
    value = value < hidden ? value : hidden;
  }
  template <class Vector>
  ZIGGURAT_INLINE static void keep_greater(Vector& value, const Vector& other) {
    Vector hidden = other;
    __asm__("" : "+x"(hidden));
    value = value > hidden ? value : hidden;
  }
  ZIGGURAT_INLINE static void multiply_low_halves(words& value, std::uint32_t by) {
    using integers = int __attribute__((vector_size(16)));
    value = words(__builtin_ia32_pmuludq128(integers(value), integers(words{by, by})));
  }
  ZIGGURAT_INLINE static void interleave(words& a, words& b) {
    const words first = ZIGGURAT_SHUFFLE(a, b, 0, 2);
    b = ZIGGURAT_SHUFFLE(a, b, 1, 3);
    a = first;
  }
  ZIGGURAT_INLINE static void keep_greatest(words& greatest, const words& other) {
    using eighths = std::uint16_t __attribute__((vector_size(16)));
    const auto a = eighths(greatest);
    const auto b = eighths(other);
    greatest = words(a > b ? a : b);
  }
  ZIGGURAT_INLINE static unsigned halves_from(const words& value, std::uint32_t least) {
    return signs(singles(halves(value) >= least));
  }
  ZIGGURAT_INLINE static unsigned signs(const singles& value) {
    return static_cast<unsigned>(__builtin_ia32_movmskps(value));
  }
  ZIGGURAT_INLINE static void load_each(const float* const (&at)[4], singles& value) {
    value = singles{*at[0], *at[1], *at[2], *at[3]};
  }
  ZIGGURAT_INLINE static void load_each(const float* const (&at)[2], words& value) {
    const auto first = words(singles{*at[0], 0, 0, 0});
    const auto second = words(singles{*at[1], 0, 0, 0});
    value = ZIGGURAT_SHUFFLE(first, second, 0, 2);
  }
  ZIGGURAT_INLINE static void load_pairs(const double* const (&at)[2], doubles& firsts,
                                         doubles& seconds) {
    words a = load(at[0]);
    words b = load(at[1]);
    interleave(a, b);
    firsts = doubles(a);
    seconds = doubles(b);
  }
  ZIGGURAT_INLINE static unsigned top_bits(const words& value) {
    return static_cast<unsigned>(__builtin_ia32_movmskpd(doubles(value)));
  }
};

}  // namespace ziggurat::detail::simd

#endif
