// Pinned floating-point operations: each rounds once, whatever the compiler's flags, so a seed
// gives the same values everywhere. `real` is built on them, and mcfarland/ calls them directly.
#pragma once

#include <cstdint>
#include <cstring>
#include <type_traits>

#include "../base/config.hpp"

namespace ziggurat::detail {

template <class To, class From>
ZIGGURAT_INLINE To bit_cast(const From& from) {
  static_assert(sizeof(To) == sizeof(From));
  To to;
  std::memcpy(&to, &from, sizeof to);
  return to;
}

/// The unsigned integer that holds the bits of a float or a double.
template <class Real>
using bits_t = std::conditional_t<sizeof(Real) == 4, std::uint32_t, std::uint64_t>;

/// Hides where a value came from, so that no compiler can fuse or reorder the operations on either
/// side of it. The assembly is empty and costs no instruction.
template <class Real>
ZIGGURAT_INLINE Real pin(Real value) {
#ifdef ZIGGURAT_GNU
  __asm__("" : ZIGGURAT_FLOAT_REGISTER(value));
  return value;
#else
  const volatile Real stored = value;
  return stored;
#endif
}

/// `pin` for an integer or an address, for places where the optimiser's rewriting is slower.
template <class Value>
ZIGGURAT_INLINE Value opaque(Value value) {
#ifdef ZIGGURAT_GNU
  __asm__("" : "+r"(value));
#endif
  return value;
}

ZIGGURAT_INLINE double add(double a, double b) { return pin(a + b); }
ZIGGURAT_INLINE double subtract(double a, double b) { return pin(a - b); }
ZIGGURAT_INLINE double multiply(double a, double b) { return pin(a * b); }

ZIGGURAT_INLINE double reciprocal(double a) { return pin(1 / pin(a)); }

ZIGGURAT_INLINE double divide(double a, double b) {
#ifdef ZIGGURAT_GNU
  // Volatile, or -ffast-math may see a divisor used twice, and multiply by its reciprocal.
  __asm__ volatile("" : ZIGGURAT_FLOAT_REGISTER(b));
#else
  b = pin(b);
#endif
  return pin(pin(a) / b);
}

ZIGGURAT_INLINE double magnitude(double a) {
#ifdef ZIGGURAT_GNU
  return __builtin_fabs(a);
#else
  return bit_cast<double>(bit_cast<std::uint64_t>(a) << 1 >> 1);
#endif
}

template <class Real>
ZIGGURAT_INLINE Real round_to(double value) {
  return pin(static_cast<Real>(value));
}

/// A cast whose rounding to a float is kept. -ffast-math could skip it on the way back to a double.
template <class To, class From>
ZIGGURAT_INLINE To pinned_cast(From x) {
  if constexpr (std::is_same_v<To, float>) {
    return pin(static_cast<float>(x));
  } else {
    return static_cast<To>(x);
  }
}

template <class Real>
ZIGGURAT_INLINE Real rescale(double x, double shift, double scale) {
  return round_to<Real>(add(shift, multiply(scale, x)));
}

/// The point a fraction `t` of the way from `from` to `to`.
ZIGGURAT_INLINE double interpolate(double from, double to, double t) {
  return add(from, multiply(t, subtract(to, from)));
}

}  // namespace ziggurat::detail
