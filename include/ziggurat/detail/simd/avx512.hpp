// The 256-bit AVX-512 path (see dispatch.hpp): AVX2 plus rotations, three-way logic and 32
// registers. Vectors of this width do not lower the processor's clock.
#pragma once

#include "../base/config.hpp"

#ifdef ZIGGURAT_HAS_AVX

#include "avx2.hpp"

#define ZIGGURAT_AVX512 __attribute__((target("avx512f,avx512vl,avx512dq")))

namespace ziggurat::detail::simd {

struct avx512 : avx2 {
  static constexpr const char* name = "avx512";
  static constexpr bool three_way = true;

  // `shift_byte_left` and `pin` repeat AVX2's, whose assembly Clang does not inline here.
  ZIGGURAT_AVX512 static void shift_byte_left(wide_pair& pair) {
    __asm__("vpslldq {$1, %1, %0|%0, %1, 1}" : "=x"(pair) : "x"(pair));
  }
  template <class Words>
  ZIGGURAT_AVX512 static void xor_both(Words& value, const Words& a, const Words& b) {
    __asm__("vpternlogq {$0x96, %2, %1, %0|%0, %1, %2, 0x96}" : "+v"(value) : "v"(a), "v"(b));
  }
  using sse2::pin;
  ZIGGURAT_AVX512 static void pin(doubles& value) { __asm__("" : "+v"(value)); }

  template <class Kernel, class... Arguments>
  ZIGGURAT_AVX512 ZIGGURAT_FLATTEN static auto run(Arguments... arguments) {
    return Kernel::template run<avx512>(arguments...);
  }
};

}  // namespace ziggurat::detail::simd

#endif
