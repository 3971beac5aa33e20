// Integer operations that C++17 lacks, used throughout: 128-bit products, capped sums, bit scans.
#pragma once

#include <cstddef>
#include <cstdint>

#include "../base/config.hpp"

#ifdef ZIGGURAT_HAS_MSVC_INTRINSICS
// Declared here, as <windows.h> does too, since the header of all intrinsics is slow to compile.
extern "C" {
unsigned long long __umulh(unsigned long long, unsigned long long);
unsigned char _BitScanForward64(unsigned long*, unsigned long long);
unsigned char _BitScanReverse64(unsigned long*, unsigned long long);
}
#pragma intrinsic(__umulh, _BitScanForward64, _BitScanReverse64)
#endif

namespace ziggurat::detail {

struct wide_product {
  std::uint64_t high;
  std::uint64_t low;
};

inline wide_product multiply_by_halves(std::uint64_t a, std::uint64_t b) {
  const std::uint64_t lowest = (a & UINT32_MAX) * (b & UINT32_MAX);
  const std::uint64_t first = (a >> 32) * (b & UINT32_MAX) + (lowest >> 32);
  const std::uint64_t second = (a & UINT32_MAX) * (b >> 32) + (first & UINT32_MAX);
  return {(a >> 32) * (b >> 32) + (first >> 32) + (second >> 32), a * b};
}

ZIGGURAT_INLINE wide_product multiply_wide(std::uint64_t a, std::uint64_t b) {
#ifdef ZIGGURAT_HAS_INT128
  __extension__ using twice = unsigned __int128;
  const twice product = static_cast<twice>(a) * b;
  return {static_cast<std::uint64_t>(product >> 64), static_cast<std::uint64_t>(product)};
#elif defined(ZIGGURAT_HAS_MSVC_INTRINSICS)
  return {__umulh(a, b), a * b};
#else
  return multiply_by_halves(a, b);
#endif
}

/// a + b, or 2^64 - 1 if that is less.
ZIGGURAT_INLINE std::uint64_t saturating_sum(std::uint64_t a, std::uint64_t b) {
  return a + b < a ? UINT64_MAX : a + b;
}

/// `bit_length` for a constant expression.
constexpr int bit_length_by_shifts(std::uint64_t value) {
  int bits = 0;
  for (; value != 0; value >>= 1) {
    ++bits;
  }
  return bits;
}

/// How many bits it takes to write a value.
ZIGGURAT_INLINE int bit_length(std::uint64_t value) {
#ifdef ZIGGURAT_GNU
  return value == 0 ? 0 : 64 - __builtin_clzll(value);
#elif defined(ZIGGURAT_HAS_MSVC_INTRINSICS)
  unsigned long index = 0;
  return _BitScanReverse64(&index, value) != 0 ? static_cast<int>(index) + 1 : 0;
#else
  return bit_length_by_shifts(value);
#endif
}

/// The index of the lowest set bit. The value must not be 0.
ZIGGURAT_INLINE std::size_t lowest_bit(std::uint64_t value) {
#ifdef ZIGGURAT_GNU
  return static_cast<std::size_t>(__builtin_ctzll(value));
#elif defined(ZIGGURAT_HAS_MSVC_INTRINSICS)
  unsigned long index = 0;
  _BitScanForward64(&index, value);
  return index;
#else
  return static_cast<std::size_t>(bit_length(value & (0 - value)) - 1);
#endif
}

}  // namespace ziggurat::detail
