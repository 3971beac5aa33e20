// Next to a pole, or far out in a heavy tail, there can be mass where doubles cannot describe the
// function. The curve is then continued by the power law that its last few values follow.
#pragma once

#include <optional>

#include "../math/elementary.hpp"

namespace ziggurat::detail {

/// The level, or logarithm, of a density of 0.
inline constexpr double nothing = -0x1p1000;

/// The power with which a density falls between two distances from an origin.
template <class LogPdfAt>
real falling_power(LogPdfAt log_pdf_at, real inner, real outer) {
  const real log_pdf = log_pdf_at(inner);
  return log_pdf == nothing ? 0 : (log_pdf - log_pdf_at(outer)) / log(outer / inner);
}

/// The part of the density that such a power law adds.
struct power_end {
  real origin;
  real reach;     ///< From the origin to the last place where the function is asked.
  real exponent;  ///< The density falls as the distance to this power.
  bool pole;
  real log_mass;
  real log_error;  ///< How far the mass would move if the steps before the last gave the power.
  bool is_unbounded;

  /// `log_pdf_at` takes a distance from the origin. There is no end if the density is 0 there, or
  /// tends to a finite value.
  template <class LogPdfAt>
  static std::optional<power_end> fit(LogPdfAt log_pdf_at, real origin, real reach, bool pole) {
    const real log_pdf = log_pdf_at(reach);
    const real step = pole ? 4 : 0.25;
    const real power = falling_power(log_pdf_at, reach, reach * step);
    const real before = falling_power(log_pdf_at, reach * step, reach * step * step);
    // Towards a finite value, the power shrinks with the distance.
    if (log_pdf == nothing || (pole && (power < 0x1p-8 || before > 2 * power))) {
      return std::nullopt;
    }
    const real slack = pole ? 1 - power : power - 1;
    const real bounded = lesser<real>(greater<real>(slack, 0x1p-20), 0x1p20);
    const real log_mass =
        log_pdf + log(abs(reach)) + log((pole ? lesser<real>(power, 1) : 1) / bounded);
    const real shift = lesser<real>(abs(before - power) / bounded + 0x1p-100, 1);
    return power_end{origin, reach, power, pole, log_mass, log_mass + log(shift), slack < 0x1p-20};
  }

  /// From two uniforms. A pole's part is a width chosen by area, and a point across it.
  [[nodiscard]] real draw(real u, real v) const {
    return origin + exp(log(u) / (1 - exponent), reach) * (pole ? v : 1);
  }
};

}  // namespace ziggurat::detail
