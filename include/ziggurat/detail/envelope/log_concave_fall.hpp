// The fall of a log-density or log-pmf (see law/log_concave_form.hpp) at a distance from an origin,
// computed directly, since subtracting two large log-densities loses digits. truncated_plans.hpp
// builds envelopes from it, and noncentral_fall.hpp uses it for one term of a mixture.
#pragma once

#include <cfloat>
#include <cstdint>
#include <utility>

#include "../law/log_concave_form.hpp"
#include "../math/double_double.hpp"
#include "../math/special.hpp"
#include "rising_coefficient.hpp"

namespace ziggurat::detail {

class real_fall {
 public:
  /// `origin` is a value of s, and the call takes a signed distance in s from it.
  real_fall(log_concave_form::shape_of_s shape, real origin)
      : kind_{shape.kind}, a_{usable(shape.a)}, b_{usable(shape.b)}, slope_{origin} {
    if (kind_ == shape_kind::gamma) {
      slope_ = origin < 700 ? a_ * expm1(origin) : exp(origin, a_);
      slope_ = lesser<real>(slope_, 0x1p1020);
    } else if (kind_ == shape_kind::beta) {
      // Swap the shapes if need be, so that the beta variate x is at most 1/2 at the origin.
      log_odds_ = log_ratio(a_, b_) + origin;
      if (log_odds_ > 0) {
        mirrored_ = true;
        a_ = std::exchange(b_, a_);
        log_odds_ = -log_odds_;
        origin = -origin;
      }
      const real odds = exp(log_odds_);
      x_ = odds / (1 + odds);
      slope_ = origin < 700 ? a_ * expm1(origin) / (1 + odds) : b_ * x_;
    }
  }

  real operator()(real d) const {
    switch (kind_) {
      case shape_kind::flat:
        return 0;
      case shape_kind::normal:
        return d * (slope_ + d * 0.5);
      case shape_kind::laplace:
        return abs(d);
      case shape_kind::gamma:
      case shape_kind::beta:
        break;
    }
    d = mirrored_ ? -d : d;
    const real m = greater<real>(a_ + slope_, 0);  // (a + b) x, as in incomplete_beta.hpp.
    if (d > 1) {
      if (kind_ == shape_kind::gamma) {
        return exp(lesser<real>(d, 2000), m) - m - a_ * lesser<real>(d, 2000);
      }
      // The change in log(1 + exp(t)) from the origin, arranged not to cancel at large log odds t.
      const real t = log_odds_ + d;
      const real rest = log1p(exp(-abs(t))) + log1p(-x_);
      return t < -600 ? exp(d, m) - m - a_ * d
             : t < 0  ? a_ * (rest - d) + b_ * rest
                      : a_ * (rest + log_odds_) + b_ * (rest + t);
    }
    const real part = x_ * expm1(d);
    const real bend = x_ > 0x1p-500 ? log1pmx(part) / x_ : 0;
    return d < -1 ? m * (expm1(d) + bend) - a_ * d : slope_ * d + m * (expm1mx(d) + bend);
  }

 private:
  /// Clamps a shape to limits beyond which it changes no value.
  static real usable(real shape) { return lesser<real>(greater<real>(shape, DBL_MIN), 0x1p1000); }

  shape_kind kind_;
  real a_;
  real b_;
  real slope_;  ///< The derivative of the fall at the origin.
  real x_ = 0;
  real log_odds_ = 0;
  bool mirrored_ = false;
};

/// The fall over j counts. Each pmf is a power times a ratio of gamma functions, so the fall is a
/// slope times j, plus or minus a `log_rising` for each gamma function.
class count_fall {
  using family = count_form::family;

 public:
  /// `law.p` must be strictly between 0 and 1, or for the Poisson positive.
  count_fall(count_form law, std::uint64_t origin)
      : kind_{law.kind}, p_{law.p}, k_{static_cast<double>(law.count)}, origin_{origin} {
    const double_double next = double_double::from_count(origin) + 1.0;
    const double_double q = 1.0 - double_double{law.p};
    double_double other = 1.0;
    double_double top = law.p;
    double_double bottom = next;
    if (kind_ == family::binomial) {
      other = double_double::from_count(law.count - origin) + 1.0;
      top = other * law.p;
      bottom = next * q;
    } else if (kind_ == family::negative_binomial) {
      other = double_double::from_count(law.count) + double_double::from_count(origin);
      top = other * q;
    }
    const real gain = real{(top - bottom) / bottom};
    slope_ = abs(gain) < 0.5 ? -log1p(gain) : log_ratio(real{bottom}, real{top});
    next_ = real{next};
    other_ = real{other};
  }

  real operator()(real j) const {
    const real rising = log_rising(next_, j);
    if (kind_ != family::negative_binomial) {
      const real own = j * slope_ + rising;
      return kind_ == family::poisson ? own : own + log_rising(other_, -j);
    }
    // Its two `log_rising` reach 1 / p, and cancel. A long step then has a form without them.
    if (abs(rising) >= 0x1p24 && abs(j) >= k_) {
      const count_step step{origin_, double_double::from_count(origin_) + j};
      return -j * log1p(-p_) - coefficient_change{k_, step}.whole();
    }
    return j * slope_ + (rising - log_rising(other_, j));
  }

  /// The mode: the first count whose successor is less likely.
  static std::uint64_t mode_of(count_form law) {
    double_double mode = law.p;
    if (law.kind == family::binomial) {
      mode = (double_double::from_count(law.count) + 1.0) * law.p;
    } else if (law.kind == family::negative_binomial) {
      mode = double_double::from_count(law.count - 1) * (1.0 - double_double{law.p}) / law.p;
    }
    if (real{mode} >= 0x1p64) {
      return law.kind == family::binomial
                 ? law.count - static_cast<std::uint64_t>(value_of(0x1p64 * (1 - law.p)))
                 : UINT64_MAX;
    }
    const auto most = static_cast<std::uint64_t>(value_of(real{mode}));
    const real rest = real{mode - double_double::from_count(most)} + 4096;
    return most + static_cast<std::uint64_t>(value_of(rest)) - 4096;
  }

 private:
  family kind_;
  real p_;
  real k_;
  std::uint64_t origin_;
  real slope_{};
  real next_{};   ///< origin + 1, the argument of the gamma function that is k!.
  real other_{};  ///< The other gamma function's argument at the origin. The Poisson has none.
};

}  // namespace ziggurat::detail
