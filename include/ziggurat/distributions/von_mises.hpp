// Von Mises's law of angles, about mu, with the concentration kappa.
//
//     f(x) = exp(kappa cos(x - mu)) / (2 pi I_0(kappa)),    -pi <= x <= pi
//
// Method: rejection. At an angle t from mu the log-density falls by 2 kappa sin^2(t / 2), which is
// at least 2 kappa (t / pi)^2. So the envelope is normal, or flat at a small kappa. No cosine is
// inverted, which would lose half the digits of a small angle.
#pragma once

#include "../detail/law/distribution.hpp"
#include "../detail/law/monotone_form.hpp"
#include "../detail/law/standard_variates.hpp"
#include "../detail/math/angles.hpp"

namespace ziggurat {
namespace detail {

template <class Real>
class von_mises_law : public law_base<Real> {
 public:
  explicit von_mises_law(Real mu = 0, Real kappa = 1) : mu_{mu}, kappa_{kappa} {
    check_(enforced, mu, kappa);
    centre_ = magnitude(mu) <= half_turn ? real{mu} : on_one_turn(mu);
    // Below kappa = pi / 8, the flat envelope has the smaller area.
    spread_ = real{kappa} < half_turn / 8 ? 0 : half_turn / 2 / sqrt(kappa);
  }

  [[nodiscard]] Real mu() const { return mu_; }
  [[nodiscard]] Real kappa() const { return kappa_; }

 protected:
  static constexpr const char* name_ = "von_mises_distribution";
  using word_method_ = by_side_stream;

  [[nodiscard]] auto parameters_() const { return list_of(mu_, kappa_); }
  ZIGGURAT_INLINE static bool check_(conditions need, Real mu, Real kappa) {
    return need.finite("mu", mu) && need.not_negative("kappa", kappa);
  }
  static constexpr interval support_() { return {-half_turn, half_turn}; }

  template <class Engine>
  ZIGGURAT_INLINE real draw_(Engine& engine) const {
    const real x = centre_ + offset_(engine);
    const real turns = static_cast<double>(int{x > half_turn} - int{x < -half_turn});
    return (x - turns * (2 * half_turn)) - turns * (2 * half_turn_rest);
  }

  [[nodiscard]] auto curve_() const {
    return on_interval(real{kappa_} <= 1e6, value_of(-half_turn - centre_),
                       value_of(half_turn - centre_), centre_, 1, [kappa = real{kappa_}](real t) {
                         const real half = sine(t * 0.5);
                         return -2 * kappa * half * half;
                       });
  }
  [[nodiscard]] auto form_() const {
    return monotone_form_of(true, 1, centre_, centre_ + (centre_ < 0 ? half_turn : -half_turn),
                            [centre = centre_, kappa = real{kappa_}](real x, real d, real unit) {
                              const real half = d * unit * 0.5;
                              return kappa * sine(x - centre + half) * sine(half) * 2;
                            });
  }

 private:
  template <class Engine>
  ZIGGURAT_INLINE real offset_(Engine& engine) const {
    for (;;) {
      real t;
      real gap;  // log(envelope / density) at t.
      if (spread_ > 0) {
        const real z = next_normal(engine);
        t = z * spread_;
        const real chord = sine_over_angle(t * 0.5);
        gap = z * z * (chord * chord * (half_turn * half_turn / 8) - 0.5);
      } else {
        t = (next_unit(engine) - 0.5) * (2 * half_turn);
        const real chord = t * sine_over_angle(t * 0.5);
        gap = chord * chord * 0.5 * kappa_;
      }
      if (lesser(next_exponential(engine) - gap, half_turn - abs(t)) >= 0) {
        return t;
      }
    }
  }

  Real mu_;
  Real kappa_;
  real centre_{};
  real spread_{};  ///< The normal envelope's standard deviation, or 0 for the flat envelope.
};

}  // namespace detail

/// Angles from -pi to pi, with a density in proportion to exp(kappa cos(x - mu)).
template <class Real = double>
class von_mises_distribution
    : public detail::distribution_base<von_mises_distribution<Real>,
                                       detail::von_mises_law<detail::real_t<Real>>> {
 public:
  using von_mises_distribution::distribution_base::distribution_base;
};

template <class First, class... Rest>
von_mises_distribution(First, Rest...) -> von_mises_distribution<detail::deduced_t<First>>;

}  // namespace ziggurat
