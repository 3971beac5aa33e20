// The SIMD level that dispatch.hpp uses: the best that the processor has, unless the environment
// variable ZIGGURAT_SIMD caps it.
#pragma once

#include <atomic>
#include <cstdio>
#include <cstdlib>
#include <cstring>

#include "../base/config.hpp"
#include "cpuid.hpp"

#ifdef ZIGGURAT_HAS_FORK
#include <unistd.h>
#endif

namespace ziggurat::detail::simd {

/// In rising order. SSE2 and NEON share a level, since no processor has both.
enum class level : unsigned char { unknown, portable, bits128, avx2, avx512 };

inline level supported_level() {
#if defined(ZIGGURAT_HAS_AVX)
  if (!supports_avx2()) {
    return level::bits128;
  }
#ifdef ZIGGURAT_HAS_AVX512
  return supports_avx512() ? level::avx512 : level::avx2;
#else
  return level::avx2;
#endif
#elif defined(ZIGGURAT_HAS_SSE2) || defined(ZIGGURAT_HAS_NEON)
  return level::bits128;
#else
  return level::portable;
#endif
}

inline level level_named(const char* name) {
  const auto is = [name](const char* known) { return std::strcmp(name, known) == 0; };
  if (is("portable")) {
    return level::portable;
  }
  if (is("sse2") || is("neon")) {
    return level::bits128;
  }
  if (is("avx2")) {
    return level::avx2;
  }
  return is("avx512") ? level::avx512 : level::unknown;
}

#ifdef _MSC_VER
#pragma warning(push)
#pragma warning(disable : 4996)  // getenv is standard, and its result is used at once.
#endif
inline const char* named_cap() { return std::getenv("ZIGGURAT_SIMD"); }
#ifdef _MSC_VER
#pragma warning(pop)
#endif

/// Writes to standard error. R's checks refuse a package whose objects refer to `stderr`.
inline void warn(const char* text) {
#ifdef ZIGGURAT_HAS_FORK
  [[maybe_unused]] const auto written = ::write(STDERR_FILENO, text, std::strlen(text));
#else
  std::fputs(text, stderr);
#endif
}

ZIGGURAT_NOINLINE inline level choose_level() {
  const level supported = supported_level();
  const char* const name = named_cap();
  if (name == nullptr || *name == '\0') {
    return supported;
  }
  const level cap = level_named(name);
  if (cap == level::unknown) {
    // Only a warning: sampling must not throw, and every level gives the same values.
    warn("ziggurat: ignoring ZIGGURAT_SIMD=");
    warn(name);
    warn(", which is none of avx512, avx2, sse2, neon and portable\n");
    return supported;
  }
  return cap < supported ? cap : supported;
}

/// An atomic, where a local static would take a lock. Threads that race all store the same level.
inline std::atomic<level> chosen_level{level::unknown};

ZIGGURAT_INLINE level active_level() {
  level active = chosen_level.load(std::memory_order_relaxed);
  if (!ZIGGURAT_LIKELY(active != level::unknown)) {
    active = choose_level();
    chosen_level.store(active, std::memory_order_relaxed);
  }
  return active;
}

}  // namespace ziggurat::detail::simd
