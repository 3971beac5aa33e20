// The 512-bit AVX-512 path. Such vectors lower some processors' clock for the code around them, so
// they serve whole blocks of a fill, and never the refill behind a single call.
//
// Beside primitives from dispatch.hpp, it has these, for sampler/vector_widths.hpp:
//   high_halves(v, w, h)      interleaves the high 32 bits of the words of v and w, into h;
//   raise_magnitude(v, least) gives each float at least that magnitude, and keeps its sign;
//   select(table, index, v)   sets each lane of v to table[index % 32];
//   fuse(v, t, c)             sets v to v t + c, rounded once, to nearest in any rounding mode.
// It also has gather(table, index, v), which at this width beats a load for each lane.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>

#include "../base/config.hpp"
#include "avx512.hpp"

namespace ziggurat::detail::simd {

#ifdef ZIGGURAT_HAS_AVX

struct avx512_wide : avx512 {
  static constexpr std::size_t lanes = 8;
  using words = std::uint64_t __attribute__((vector_size(64)));
  using halves = std::uint32_t __attribute__((vector_size(64)));
  using integers = int __attribute__((vector_size(64)));
  using doubles = double __attribute__((vector_size(64)));
  using singles = float __attribute__((vector_size(64)));
  using floats = float __attribute__((vector_size(32)));

  using avx512::pin;
  ZIGGURAT_AVX512 static void pin(doubles& value) { __asm__("" : "+v"(value)); }
  ZIGGURAT_AVX512 static void pin(doubles& a, doubles& b) { __asm__("" : "+v"(a), "+v"(b)); }
  ZIGGURAT_AVX512 static void pin(singles& value) { __asm__("" : "+v"(value)); }
  ZIGGURAT_AVX512 static void take_root(doubles& value) { __asm__("vsqrtpd %0, %0" : "+v"(value)); }
  ZIGGURAT_AVX512 static void take_root(singles& value) { __asm__("vsqrtps %0, %0" : "+v"(value)); }
  // It needs no target of its own, and so can be inlined early, which compiles faster.
  ZIGGURAT_INLINE static void multiply_add(singles& value, const singles& t, const singles& c) {
    value = value * t + c;
  }
  template <class Vector, class Lane>
  ZIGGURAT_AVX512 static void spread(Lane x, Vector& value) {
    value = x - zeros<Vector>;
  }
  template <class Vector>
  ZIGGURAT_AVX512 static void keep_lesser(Vector& value, const Vector& other) {
    Vector hidden = other;
    __asm__("" : "+v"(hidden));
    value = value < hidden ? value : hidden;
  }
  template <class Vector>
  ZIGGURAT_AVX512 static void keep_greater(Vector& value, const Vector& other) {
    Vector hidden = other;
    __asm__("" : "+v"(hidden));
    value = value > hidden ? value : hidden;
  }
  ZIGGURAT_AVX512 static void gather(const double* table, const words& index, doubles& value) {
    using longs = long long __attribute__((vector_size(64)));
#ifdef __clang__
    constexpr unsigned char every_lane = 0xff;
#else
    constexpr char every_lane = -1;
#endif
    value = __builtin_ia32_gatherdiv8df(zeros<doubles>, table, longs(index), every_lane, 8);
  }
  ZIGGURAT_AVX512 static unsigned top_bits(const words& value) {
    using longs = long long __attribute__((vector_size(64)));
    return __builtin_ia32_cvtq2mask512(longs(value));
  }
  ZIGGURAT_AVX512 static unsigned halves_from(const words& value, std::uint32_t least) {
    constexpr int not_less = 5;
    return __builtin_ia32_ucmpd512_mask(integers(value), integers(halves{} + least), not_less,
                                        0xffff);
  }
  ZIGGURAT_AVX512 static void multiply_low_halves(words& value, std::uint32_t by) {
    __asm__("vpmuludq {%2, %1, %0|%0, %1, %2}" : "=v"(value) : "v"(value), "v"(words{} + by));
  }
  ZIGGURAT_AVX512 static void interleave(words& a, words& b) {
    const words first = ZIGGURAT_SHUFFLE(a, b, 0, 8, 1, 9, 2, 10, 3, 11);
    b = ZIGGURAT_SHUFFLE(a, b, 4, 12, 5, 13, 6, 14, 7, 15);
    a = first;
  }
  ZIGGURAT_AVX512 static unsigned signs(const singles& value) {
    return halves_from(words(value), 0x80000000);
  }
  ZIGGURAT_AVX512 static void load_pairs(const double* const (&at)[8], doubles& firsts,
                                         doubles& seconds) {
    words even;
    words odd;
    join(at, even);
    join(at + 1, odd);
    firsts = doubles(ZIGGURAT_SHUFFLE(even, odd, 0, 8, 2, 10, 4, 12, 6, 14));
    seconds = doubles(ZIGGURAT_SHUFFLE(even, odd, 1, 9, 3, 11, 5, 13, 7, 15));
  }
  ZIGGURAT_AVX512 static void join(const double* const* at, words& all) {
    avx2::doubles half[2];
    avx2::join(at[0], at[2], half[0]);
    avx2::join(at[4], at[6], half[1]);
    __asm__("vinsertf64x4 {$1, %2, %g1, %0|%0, %g1, %2, 1}"
            : "=v"(all)
            : "v"(half[0]), "v"(half[1]));
  }

  ZIGGURAT_AVX512 static void high_halves(const words& a, const words& b, halves& both) {
    both = halves(b);
    __asm__("vpshufd {$0xf5, %1, %0%{%2%}|%0%{%2%}, %1, 0xf5}"
            : "+v"(both)
            : "v"(a), "Yk"(std::uint16_t{0x5555}));
  }
  ZIGGURAT_AVX512 static void raise_magnitude(singles& value, float least) {
    __asm__("vrangeps {$3, %2, %1, %0|%0, %1, %2, 3}"
            : "=v"(value)
            : "v"(value), "v"(singles{} + least));
  }

  ZIGGURAT_AVX512 static void select(const float* table, const halves& index, singles& value) {
    singles low;
    singles high;
    std::memcpy(&low, table, sizeof low);
    std::memcpy(&high, table + 16, sizeof high);
#ifdef __clang__
    value = __builtin_ia32_vpermi2varps512(low, integers(index), high);
#else
    value = __builtin_shuffle(low, high, index);
#endif
  }
  ZIGGURAT_AVX512 static void fuse(singles& value, const singles& t, const singles& c) {
    __asm__("vfmadd213ps {%{rn-sae%}, %2, %1, %0|%0, %1, %2, %{rn-sae%}}"
            : "+v"(value)
            : "v"(t), "v"(c));
  }

  template <class Kernel, class... Arguments>
  ZIGGURAT_AVX512 ZIGGURAT_FLATTEN static auto run(Arguments... arguments) {
    return Kernel::template run<avx512_wide>(arguments...);
  }
};

#endif

}  // namespace ziggurat::detail::simd
