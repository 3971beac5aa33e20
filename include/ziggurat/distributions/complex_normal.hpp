// The circular complex normal law.
//
//     f(z) = exp(-|z - mean|^2 / stddev^2) / (pi stddev^2)
//
// Method: independent normal variates for the real and the imaginary part.
#pragma once

#include <complex>
#include <limits>

#include "../detail/law/distribution.hpp"
#include "../detail/law/standard_variates.hpp"
#include "../detail/math/real.hpp"

namespace ziggurat {
namespace detail {

template <class Real>
class complex_normal_law : public law_base<std::complex<Real>> {
 public:
  explicit complex_normal_law(std::complex<Real> mean = {}, Real stddev = 1)
      : mean_{mean}, stddev_{stddev} {
    check_(enforced, mean, stddev);
  }

  [[nodiscard]] std::complex<Real> mean() const { return mean_; }
  [[nodiscard]] Real stddev() const { return stddev_; }

 protected:
  static constexpr const char* name_ = "complex_normal_distribution";
  using word_method_ = by_side_stream;

  [[nodiscard]] auto parameters_() const { return list_of(mean_, stddev_); }
  ZIGGURAT_INLINE static bool check_(conditions need, std::complex<Real> mean, Real stddev) {
    return need.finite("the real part of mean", mean.real()) &&
           need.finite("the imaginary part of mean", mean.imag()) &&
           need.not_negative("stddev", stddev);
  }
  static std::complex<Real> least_() { return -greatest_(); }
  static std::complex<Real> greatest_() {
    return {(std::numeric_limits<Real>::max)(), (std::numeric_limits<Real>::max)()};
  }

  template <class Engine>
  ZIGGURAT_INLINE std::complex<Real> draw_(Engine& engine) const {
    const real each = real{stddev_} * 0x1.6a09e667f3bcdp-1;
    const Real x =
        round_inside<Real>(shifted(next_normal(engine), real{mean_.real()}, each), whole_line);
    return {x,
            round_inside<Real>(shifted(next_normal(engine), real{mean_.imag()}, each), whole_line)};
  }

 private:
  std::complex<Real> mean_;
  Real stddev_;
};

}  // namespace detail

/// The mean square distance from the mean is stddev^2, half of it in each part.
template <class Real = double>
class complex_normal_distribution
    : public detail::distribution_base<complex_normal_distribution<Real>,
                                       detail::complex_normal_law<detail::real_t<Real>>> {
 public:
  using complex_normal_distribution::distribution_base::distribution_base;
};

template <class First, class... Rest>
complex_normal_distribution(First, Rest...)
    -> complex_normal_distribution<detail::deduced_t<First, detail::real_in<First>>>;

}  // namespace ziggurat
