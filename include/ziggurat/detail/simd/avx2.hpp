// The AVX2 path of the primitives that dispatch.hpp lists. It uses builtins, since <immintrin.h>
// takes longer to compile than the whole library.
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
  static constexpr bool unsigned_minimum = true;
  using words = std::uint64_t __attribute__((vector_size(32)));
  using halves = std::uint32_t __attribute__((vector_size(32)));
  using singles = float __attribute__((vector_size(32)));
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
  ZIGGURAT_AVX2 static void pin(doubles& a, doubles& b) { __asm__("" : "+x"(a), "+x"(b)); }
  ZIGGURAT_AVX2 static void pin(singles& value) { __asm__("" : "+x"(value)); }
  ZIGGURAT_AVX2 static void take_root(doubles& value) { __asm__("vsqrtpd %0, %0" : "+x"(value)); }
  ZIGGURAT_AVX2 static void take_root(singles& value) { __asm__("vsqrtps %0, %0" : "+x"(value)); }
  // In assembly, since with FMA in the target a compiler could fuse whatever else it liked.
  ZIGGURAT_AVX2 static void multiply_add(singles& value, const singles& t, const singles& c) {
    __asm__("vfmadd213ps {%2, %1, %0|%0, %1, %2}" : "+x"(value) : "x"(t), "x"(c));
  }
  template <class Vector, class Lane>
  ZIGGURAT_AVX2 static void spread(Lane x, Vector& value) {
    value = x - zeros<Vector>;
  }
  template <class Vector>
  ZIGGURAT_AVX2 static void keep_lesser(Vector& value, const Vector& other) {
    Vector hidden = other;
    __asm__("" : "+x"(hidden));
    value = value < hidden ? value : hidden;
  }
  template <class Vector>
  ZIGGURAT_AVX2 static void keep_greater(Vector& value, const Vector& other) {
    Vector hidden = other;
    __asm__("" : "+x"(hidden));
    value = value > hidden ? value : hidden;
  }
  ZIGGURAT_AVX2 static void blend(doubles& value, const doubles& test, const doubles& other) {
    value = __builtin_ia32_blendvpd256(value, other, test);
  }
  ZIGGURAT_AVX2 static void mask_negative(doubles& value) {
    __asm__("vcmplt_oqpd {%2, %1, %0|%0, %1, %2}" : "=x"(value) : "x"(value), "x"(zeros<doubles>));
  }
  ZIGGURAT_AVX2 static void multiply_low_halves(words& value, std::uint32_t by) {
    using integers = int __attribute__((vector_size(32)));
    value = words(__builtin_ia32_pmuludq256(integers(value), integers(words{by, by, by, by})));
  }
  ZIGGURAT_AVX2 static void interleave(words& a, words& b) {
    const words first = ZIGGURAT_SHUFFLE(a, b, 0, 4, 1, 5);
    b = ZIGGURAT_SHUFFLE(a, b, 2, 6, 3, 7);
    a = first;
  }
  ZIGGURAT_AVX2 static void keep_greatest(words& greatest, const words& other) {
    const auto a = halves(greatest);
    const auto b = halves(other);
    greatest = words(a > b ? a : b);
  }
  ZIGGURAT_AVX2 static unsigned halves_from(const words& value, std::uint32_t least) {
    return signs(singles(halves(value) >= least));
  }
  ZIGGURAT_AVX2 static unsigned signs(const singles& value) {
    unsigned bits = 0;  // Volatile, or Clang spills the vector to take its signs later.
    __asm__ volatile("vmovmskps {%1, %0|%0, %1}" : "=r"(bits) : "x"(value));
    return bits;
  }

  // Broadcasts and blends run on more execution ports than insertions do. Gathers are slower still.
  ZIGGURAT_AVX2 static void load_each(const float* const (&at)[8], singles& value) {
    singles pairs[4];
    load_pair<0>(at, pairs[0]);
    load_pair<2>(at, pairs[1]);
    load_pair<4>(at, pairs[2]);
    load_pair<6>(at, pairs[3]);
    value = __builtin_ia32_blendps256(__builtin_ia32_blendps256(pairs[0], pairs[1], 0x0c),
                                      __builtin_ia32_blendps256(pairs[2], pairs[3], 0xc0), 0xf0);
  }
  ZIGGURAT_AVX2 static void load_each(const float* const (&at)[4], words& value) {
    singles each[4];
    __asm__("vmovss {%1, %x0|%x0, %1}" : "=x"(each[0]) : "m"(*at[0]));  // Clears the other lanes.
    broadcast(at[1], each[1]);
    broadcast(at[2], each[2]);
    broadcast(at[3], each[3]);
    each[0] = __builtin_ia32_blendps256(each[0], each[1], 0x04);
    each[0] = __builtin_ia32_blendps256(each[0], each[2], 0x10);
    value = words(__builtin_ia32_blendps256(each[0], each[3], 0x40));
  }
  ZIGGURAT_AVX2 static void broadcast(const float* from, singles& value) {
    __asm__("vbroadcastss {%1, %0|%0, %1}" : "=x"(value) : "m"(*from));
  }
  template <int Lane>
  ZIGGURAT_AVX2 static void load_pair(const float* const (&at)[8], singles& value) {
    singles second;
    broadcast(at[Lane], value);
    broadcast(at[Lane + 1], second);
    value = __builtin_ia32_blendps256(value, second, 2 << Lane);
  }

  ZIGGURAT_AVX2 static void load_pairs(const double* const (&at)[4], doubles& firsts,
                                       doubles& seconds) {
    doubles even;
    doubles odd;
    join(at[0], at[2], even);
    join(at[1], at[3], odd);
    __asm__("vunpcklpd {%2, %1, %0|%0, %1, %2}" : "=x"(firsts) : "x"(even), "x"(odd));
    __asm__("vunpckhpd {%2, %1, %0|%0, %1, %2}" : "=x"(seconds) : "x"(even), "x"(odd));
  }
  ZIGGURAT_AVX2 static void join(const double* low, const double* high, doubles& both) {
    __asm__("vinsertf128 {$1, %2, %t1, %0|%0, %t1, %2, 1}"
            : "=x"(both)
            : "x"(sse2::doubles(load(low))), "m"(*reinterpret_cast<const double(*)[2]>(high)));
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
