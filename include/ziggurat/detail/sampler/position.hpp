// Turns a word's low bits into a uniform position within a layer, for standard_maps.hpp and
// built_map.hpp. No integer conversion is needed: under a constant exponent, the bits read as a
// number just above a power of two, and one exact subtraction moves that into range.
#pragma once

#include <cstdint>
#include <cstring>
#include <limits>

#include "../base/config.hpp"
#include "../math/arithmetic.hpp"
#include "slots.hpp"

namespace ziggurat::detail {

/// 2^Exponent times a point of (0, 1), or of (-1, 1) if Signed, on a symmetric grid without 0. A
/// double takes a word's low 52 bits, less the lowest if Signed. A float takes the 21 bits below
/// the slot in half of a word.
template <class Real, bool Signed, int Exponent = 0>
class position {
 public:
  /// Bits and Reals are numbers, or vectors of them.
  template <class Bits, class Reals>
  ZIGGURAT_INLINE static void of(const Bits& bits, Reals& value) {
    const Bits raised = ((bits << shift) & fraction) | (power << digits) | odd;
    std::memcpy(&value, &raised, sizeof value);
    value -= bit_cast<Real>(centre);
  }

  ZIGGURAT_INLINE static Real of(bits_t<Real> bits) {
    Real value;
    of(bits, value);
    return pin(value);
  }

 private:
  using word = bits_t<Real>;
  static constexpr int digits = std::numeric_limits<Real>::digits - 1;
  static constexpr int spare = sizeof(Real) == 4 ? digits + slot_bits - 32 : 0;
  /// Without a sign, a greater exponent does the work of the shift.
  static constexpr int shift = Signed ? spare : 0;
  static constexpr word fraction = (word{1} << (digits - spare + shift)) - 1;
  static constexpr word power =
      std::numeric_limits<Real>::max_exponent - 1 + Exponent + (Signed ? 1 : spare);
  /// Half a step of the grid. Where no bit is free for it, the centre is that much lower instead.
  static constexpr word odd = shift > 0 ? (word{1} << shift) / 2 : word{Signed};
  static constexpr word centre =
      (power << digits) + (Signed ? word{1} << (digits - 1) : 0) - (odd == 0 ? 1 : 0);
};

}  // namespace ziggurat::detail
