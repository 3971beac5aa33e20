// Runs a kernel on the active path (instruction set). All vector code is called through here.
//
// A kernel is a type with a function template `run<Isa>`, written once over the vector types and
// primitives of an instruction set. A wide set's own `run` inlines it into a function compiled for
// that set, which is how plain -O2 reaches AVX. Wide vectors pass between functions by reference,
// because passing them by value depends on the target.
//
// Every Isa has a `name`, a count of `lanes`, a vector of that many `words`, and SFMT's 128-bit
// `wide_word` with its load, store and shifts. All but `portable` also have as many `doubles` and
// `floats`, twice as many `halves` (32-bit integers) and `singles` (floats), and these primitives:
//   pin(v)                 hides a vector, or two together, from the optimiser (see detail::pin);
//   take_root(v)           gives each double or single its square root;
//   multiply_add(v, t, c)  sets singles to v t + c, rounded once or twice, whichever is faster;
//   spread(x, v)           sets every lane to x (outside a target function, GCC goes lane by lane);
//   keep_lesser(v, w), keep_greater(v, w)   v = min(v, w) or max(v, w), for any type of lane, but
//                          slowly for unsigned halves unless `unsigned_minimum` is true;
//   multiply_low_halves(v, m)   gives each word the product of its low half and m;
//   interleave(v, w)       v0, w0, v1, w1, ...: the first half into v, the second into w;
//   keep_greatest(v, w)    v = max(v, w) for words, but right only in each lane's top 16 bits;
//   halves_from(v, least)  a mask whose bit i says whether half i is at least `least`;
//   signs(v)               a mask whose bit i is the sign bit of single i;
//   load_each(at, v)       a float from each address: into a single, or a word's low half;
//   load_pairs(at, v, w)   two doubles from each address: the first into v, the second into w;
//   top_bits(v)            a mask whose bit i is the top bit of word i;
//   blend(v, t, w)         takes w's doubles where t has its sign bit set, only for four lanes;
//   mask_negative(v)       a double becomes all ones if below 0, else 0, only for four lanes;
//   xor_both(v, a, b)      v ^= a ^ b as one instruction, only where `three_way` is true.
#pragma once

#include <type_traits>

#include "../base/config.hpp"
#include "avx2.hpp"
#include "avx512.hpp"
#include "avx512_wide.hpp"
#include "level.hpp"
#include "neon.hpp"
#include "portable.hpp"
#include "sse2.hpp"

namespace ziggurat::detail::simd {

/// Runs a path that needs no target attribute. Out of line, so that `dispatch` is small to inline.
template <class Kernel, class Isa, class... Arguments>
ZIGGURAT_NOINLINE ZIGGURAT_FLATTEN auto run_baseline(Arguments... arguments) {
  return Kernel::template run<Isa>(arguments...);
}

#ifdef ZIGGURAT_HAS_AVX
/// Clears the upper halves of the vector registers as it goes out of scope. While they are dirty,
/// the program's SSE code may run twenty times slower. Clang always clears them itself, but GCC
/// only from -O2, and no macro tells that level from -O1.
struct upper_halves_guard {
#ifndef __clang__
  ZIGGURAT_INLINE ~upper_halves_guard() {
    __asm__ volatile("vzeroupper"
                     :
                     :
                     : "memory", "xmm0", "xmm1", "xmm2", "xmm3", "xmm4", "xmm5", "xmm6", "xmm7",
                       "xmm8", "xmm9", "xmm10", "xmm11", "xmm12", "xmm13", "xmm14", "xmm15");
  }
#endif
};
#endif

/// The instruction sets that a kernel is compiled for. Each costs compile time, so a kernel asks
/// only for those that speed it up.
enum class paths {
  up_to_avx2,      ///< A processor with AVX-512 runs the AVX2 code.
  up_to_256_bits,  ///< AVX-512 too, but no 512-bit vectors, which may lower the clock.
  all,             ///< 512-bit vectors too.
  vectors_only     ///< All but plain C++. The caller must first ask `has_vectors()`.
};

/// Calls `Kernel::run<Isa>(arguments...)` on the best of the Paths that the active level allows.
/// The return type is stated, since to deduce it would compile the kernel wherever a call is
/// parsed.
template <class Kernel, paths Paths, class... Arguments>
ZIGGURAT_INLINE auto dispatch([[maybe_unused]] Arguments... arguments)
    -> decltype(Kernel::template run<portable>(arguments...)) {
  [[maybe_unused]] const level active = active_level();
#ifdef ZIGGURAT_HAS_AVX512
  if constexpr (Paths != paths::up_to_avx2) {
    if (active == level::avx512) {
      using isa = std::conditional_t<Paths == paths::up_to_256_bits, avx512, avx512_wide>;
      [[maybe_unused]] const upper_halves_guard guard{};
      return isa::template run<Kernel>(arguments...);
    }
  }
#endif
#ifdef ZIGGURAT_HAS_AVX
  if (active >= level::avx2) {
    [[maybe_unused]] const upper_halves_guard guard{};
    return avx2::run<Kernel>(arguments...);
  }
#endif
#if defined(ZIGGURAT_HAS_SSE2)
  if (active >= level::bits128) {
    return run_baseline<Kernel, sse2>(arguments...);
  }
#elif defined(ZIGGURAT_HAS_NEON)
  if (active >= level::bits128) {
    return run_baseline<Kernel, neon>(arguments...);
  }
#endif
  if constexpr (Paths != paths::vectors_only) {
    return run_baseline<Kernel, portable>(arguments...);
  }
}

ZIGGURAT_INLINE bool has_vectors() {
#if defined(ZIGGURAT_HAS_SSE2) || defined(ZIGGURAT_HAS_NEON)
  return active_level() >= level::bits128;
#else
  return false;
#endif
}

struct name_kernel {
  template <class Isa>
  static const char* run() {
    return Isa::name;
  }
};

}  // namespace ziggurat::detail::simd
