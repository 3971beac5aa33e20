// Floating-point operations that round once each, whatever the compiler's flags.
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

ZIGGURAT_INLINE double add(double a, double b) { return pin(a + b); }
ZIGGURAT_INLINE double subtract(double a, double b) { return pin(a - b); }
ZIGGURAT_INLINE double multiply(double a, double b) { return pin(a * b); }

/// There is no general division, because -ffast-math turns it into a product with this.
ZIGGURAT_INLINE double reciprocal(double a) { return pin(1 / pin(a)); }

template <class Real>
ZIGGURAT_INLINE Real round_to(double value) {
  return pin(static_cast<Real>(value));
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
