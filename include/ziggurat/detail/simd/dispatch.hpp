// Runs a kernel on the active instruction set.
//
// A kernel is a type with a function template `run<Isa>`, written once over the vector types and
// primitives of an instruction set. A wide set's own `run` inlines it into a function compiled for
// that set, which is how plain -O2 reaches AVX. Wide vectors pass between functions by reference,
// because passing them by value depends on the target.
//
// An instruction set has a `name`, a count of `lanes`, vectors of that many `words`, `doubles` and
// `floats` and of twice as many `halves` and `singles`, SFMT's `wide_word` with its load, store and
// shifts, and these primitives:
//   pin(v)                 hides the origin of a vector, or of two together, as detail::pin does;
//   take_root(v)           gives each double or single its square root;
//   multiply_add(v, t, c)  sets singles to v t + c, rounded once or twice, whichever is faster;
//   spread(x, v)           sets every lane to x, which outside the target GCC would do one by one;
//   keep_lesser(v, w), keep_greater(v, w)   lane by lane, for vectors of any numbers;
//   multiply_low_halves(v, m)   gives each word the product of its low half and m;
//   interleave(v, w)       lays the words of both out in turn, across both;
//   keep_greatest(v, w)    gives each lane of v the greater of the two lanes' top 16 bits;
//   halves_from(v, least)  a bit for each half that is at least `least`, the first half's lowest;
//   signs(v)               the same for each single's sign bit;
//   load_each(at, v)       a float from each address: into a single, or a word's low half;
//   load_pairs(at, v, w)   two doubles from each address: the first into v, the second into w;
//   top_bits(v)            the top bit of each lane, the first lane's lowest;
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

/// For the sets that need no target of their own. A call keeps `dispatch` small enough to inline.
template <class Kernel, class Isa, class... Arguments>
ZIGGURAT_NOINLINE ZIGGURAT_FLATTEN auto run_baseline(Arguments... arguments) {
  return Kernel::template run<Isa>(arguments...);
}

/// The instruction sets that a kernel is compiled for. Each costs compile time, so a kernel asks
/// only for those that speed it up.
enum class paths {
  up_to_avx2,      ///< A processor with AVX-512 runs the AVX2 code.
  up_to_256_bits,  ///< AVX-512's instructions, but not its 512-bit vectors, which may lower the
                   ///< clock.
  all,             ///< 512-bit vectors too.
  vectors_only     ///< All but plain C++. The caller must first ask `has_vectors()`.
};

/// Calls `Kernel::run<Isa>(arguments...)`, for the best of the Paths that is active.
template <class Kernel, paths Paths, class... Arguments>
ZIGGURAT_INLINE auto dispatch([[maybe_unused]] Arguments... arguments) {
  [[maybe_unused]] const level active = active_level();
#ifdef ZIGGURAT_HAS_AVX512
  if constexpr (Paths != paths::up_to_avx2) {
    if (active == level::avx512) {
      using isa = std::conditional_t<Paths == paths::up_to_256_bits, avx512, avx512_wide>;
      return isa::template run<Kernel>(arguments...);
    }
  }
#endif
#ifdef ZIGGURAT_HAS_AVX
  if (active >= level::avx2) {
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
