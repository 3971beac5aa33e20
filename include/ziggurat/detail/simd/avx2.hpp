// AVX2. It uses builtins, since <immintrin.h> takes longer to compile than the whole library.
#pragma once

#include "../base/config.hpp"

#ifdef ZIGGURAT_HAS_AVX

#include <cstddef>
#include <cstdint>

#include "sse2.hpp"

#define ZIGGURAT_AVX2 __attribute__((target("avx2")))

namespace ziggurat::detail::simd {

struct avx2 : sse2 {
  static constexpr const char* name = "avx2";
  static constexpr std::size_t lanes = 4;
  using words = std::uint64_t __attribute__((vector_size(32)));
  using halves = std::uint32_t __attribute__((vector_size(32)));
  using doubles = double __attribute__((vector_size(32)));
  using floats = float __attribute__((vector_size(16)));

  /// Two of SFMT's 128-bit words. For single ones, SSE2's operations serve.
  using wide_pair = words;

  ZIGGURAT_AVX2 static void shift_byte_left(wide_pair& pair) {
    // No builtin for this has the same name in GCC and Clang.
    __asm__("vpslldq {$1, %1, %0|%0, %1, 1}" : "=x"(pair) : "x"(pair));
  }
  ZIGGURAT_AVX2 static void shift_quarters_right(wide_pair& pair, int bits) {
    pair = wide_pair(halves(pair) >> bits);
  }
  ZIGGURAT_AVX2 static void split(const wide_pair& pair, wide_word& low, wide_word& high) {
    low = wide_word{pair[0], pair[1]};
    high = wide_word{pair[2], pair[3]};
  }

  using sse2::pin;
  ZIGGURAT_AVX2 static void pin(doubles& value) { __asm__("" : "+x"(value)); }
  ZIGGURAT_AVX2 static void keep_greatest(words& greatest, const words& other) {
    const auto a = halves(greatest);
    const auto b = halves(other);
    greatest = words(a > b ? a : b);
  }
  ZIGGURAT_AVX2 static unsigned top_bits(const words& value) {
    return static_cast<unsigned>(__builtin_ia32_movmskpd256(doubles(value)));
  }

  template <class Kernel, class... Arguments>
  ZIGGURAT_AVX2 ZIGGURAT_FLATTEN static auto run(Arguments... arguments) {
    return Kernel::template run<avx2>(arguments...);
  }
};

}  // namespace ziggurat::detail::simd

#endif
