// Asks an x86-64 processor what it supports, for level.hpp. The compilers' own builtin for that
// needs a run-time library, which some Apple links and clang-cl lack.
#pragma once

#include "../base/config.hpp"

#ifdef ZIGGURAT_HAS_AVX

#include <cstdint>

namespace ziggurat::detail::simd {

struct cpuid_leaf {
  std::uint32_t eax;
  std::uint32_t ebx;
  std::uint32_t ecx;
};

inline cpuid_leaf cpuid(std::uint32_t leaf, std::uint32_t subleaf = 0) {
  std::uint64_t ebx = 0;  // rbx is put back, since Clang may keep its base pointer there.
  __asm__("xchg {%%|}rbx, %1\n\tcpuid\n\txchg {%%|}rbx, %1"
          : "+a"(leaf), "=&r"(ebx), "+c"(subleaf)
          :
          : "edx");
  return {leaf, static_cast<std::uint32_t>(ebx), subleaf};
}

/// A mask of the registers that the operating system saves. Only a processor with OSXSAVE has it.
inline std::uint32_t saved_registers() {
  std::uint32_t mask = 0;
  __asm__ volatile("xgetbv" : "=a"(mask) : "c"(0) : "edx");
  return mask;
}

inline bool has_all(std::uint32_t bits, std::uint32_t wanted) { return (bits & wanted) == wanted; }

inline bool supports_avx2() {
  constexpr std::uint32_t fma_osxsave_avx = 1U << 12 | 1U << 27 | 1U << 28;
  constexpr std::uint32_t xmm_ymm = 0x6;
  constexpr std::uint32_t avx2_bit = 1U << 5;
  return cpuid(0).eax >= 7 && has_all(cpuid(1).ecx, fma_osxsave_avx) &&
         has_all(saved_registers(), xmm_ymm) && has_all(cpuid(7).ebx, avx2_bit);
}

/// `supports_avx2` must be true.
inline bool supports_avx512() {
  constexpr std::uint32_t masks_zmm = 0xe0;
  constexpr std::uint32_t f_dq_vl = 1U << 16 | 1U << 17 | 1U << 31;
  return has_all(saved_registers(), masks_zmm) && has_all(cpuid(7).ebx, f_dq_vl);
}

}  // namespace ziggurat::detail::simd

#endif
