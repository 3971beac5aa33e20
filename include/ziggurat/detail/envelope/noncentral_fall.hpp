// The mode and fall (see law/monotone_form.hpp) of the noncentral F law, and of its limit the
// noncentral chi-squared. Those two distributions call it for their `form_()`.
//
// Each is a mixture, over a Poisson count j of mean mu, of central laws with shapes a + j and b. At
// any point the terms are unimodal in j, with a width of about sqrt(j). So the density is the
// greatest term, whose fall comes from log_concave_fall.hpp, times a sum of modest magnitude.
#pragma once

#include <cstdint>

#include "../law/monotone_form.hpp"
#include "log_concave_fall.hpp"

namespace ziggurat::detail {

class noncentral_fall {
 public:
  /// The value of b that selects the chi-squared.
  static constexpr double infinite_shape = 0x1p400;

  /// The law's form. For infinite b, `rate` times the value is a gamma variate of shape a + j.
  static real_monotone_form<noncentral_fall> form(real a, real b, real mu, real rate) {
    noncentral_fall fall{a, b, mu, rate};
    const bool fits = within(a, 0x1p-300, 0x1p70) && mu <= 0x1p70 &&
                      (b == infinite_shape || within(b, 0x1p-300, 0x1p70));
    if (!fits) {
      return {false, log_unit, 1, 1, fall};
    }
    fall.peak_ = fall.find_peak();
    fall.at_peak_ = fall.terms_at(fall.peak_);
    return {true, log_unit, fall.peak_, fall.peak_, fall};
  }

  real operator()(real x, real d) const {
    const terms start = x == peak_ ? at_peak_ : terms_at(x);
    const terms end = terms_at(exp(d, x));
    const real shape = a_ + end.greatest;
    const real_fall central{
        {b_ == infinite_shape ? shape_kind::gamma : shape_kind::beta, shape, b_},
        log_ratio(x, shape / rate_)};
    return central(d) - rise(start.z, start.greatest, end.greatest) + log(start.sum / end.sum);
  }

 private:
  noncentral_fall(real a, real b, real mu, real rate) : a_{a}, b_{b}, mu_{mu}, rate_{rate} {}

  struct terms {
    real z;         ///< The factor of `ratio` that depends on the point.
    real greatest;  ///< The j of the greatest term.
    real sum;       ///< The sum of all terms, over the greatest.
    real moment;    ///< The same sum, with each term weighted by its j.
  };

  /// Term j + 1 over term j.
  [[nodiscard]] real ratio(real z, real j) const {
    return z * (1 + (a_ + j) / b_) / ((j + 1) * (a_ + j));
  }

  /// log(term j + k over term j), as a function of k. Both j and j + k must be at least 1.
  struct rise_function {
    real slope;
    log_rising_from count;
    log_rising_from shape;
    log_rising_from both_shapes;

    real operator()(real k) const { return k * slope - count(k) - (shape(k) - both_shapes(k)); }
  };
  [[nodiscard]] rise_function rise_from(real z, real j) const {
    return {log_ratio(ratio(z, j), 1), log_rising_from{j + 1}, log_rising_from{a_ + j},
            log_rising_from{a_ + b_ + j}};
  }

  /// log(term `to` over term `from`), where either may be 0.
  [[nodiscard]] real rise(real z, real from, real to) const {
    if (from == to) {
      return 0;
    }
    const real start = greater<real>(from, 1);
    const real first = from == 0 || to == 0 ? log_ratio(ratio(z, 0), 1) : 0;
    return rise_from(z, start)(greater<real>(to, 1) - start) + (from == 0 ? first : -first);
  }

  /// The first j whose `ratio` is below 1, from a quadratic.
  [[nodiscard]] real greatest_term(real z) const {
    const real linear = a_ + 1 - z / b_;
    const real constant = z + z / b_ * a_ - a_;
    if (constant <= 0) {
      return 0;
    }
    const real root = sqrt(linear * linear + 4 * constant);
    const real j = linear > 0 ? 2 * constant / (linear + root) : (root - linear) * 0.5;
    return j < 0x1p52 ? static_cast<double>(static_cast<std::int64_t>(value_of(j)) + 1) : j;
  }

  [[nodiscard]] terms terms_at(real x) const {
    // Past the clamp at 2^100 the chi-squared's density falls so fast that no term matters.
    const real y = lesser<real>(x, 0x1p900) * rate_;
    const real z = mu_ * lesser<real>(y < b_ ? y / (1 + y / b_) : b_ / (1 + b_ / y), 0x1p100);
    const real peak = greatest_term(z);
    terms found{z, peak, 0, 0};
    const auto add = [&found](real j, real term) {
      found.sum += term;
      found.moment += j * term;
    };
    if (peak > 1000) {
      // A sum this smooth is an integral, for which the trapezoid rule's error is below e^-39.
      const real step = sqrt(peak) * 0.5;
      const rise_function rise_by = rise_from(z, peak);
      for (int i = -21; i <= 21; ++i) {
        add(peak + step * i, exp(rise_by(step * i), step));
      }
      return found;
    }
    add(peak, 1);
    for (real j = peak, term = 1; term > 0x1p-60; j += 1) {
      add(j + 1, term *= ratio(z, j));
    }
    for (real j = peak, term = 1; term > 0x1p-60 && j > 0; j -= 1) {
      add(j - 1, term /= ratio(z, j - 1));
    }
    return found;
  }

  /// Bisects for the mode of log(x), whose density rises while the terms' mean shape > rate * x.
  [[nodiscard]] real find_peak() const {
    auto low = bit_cast<std::uint64_t>(0x1p-700);
    for (auto high = bit_cast<std::uint64_t>(0x1p700); high - low > 1;) {
      const std::uint64_t middle = low + (high - low) / 2;
      const real x = bit_cast<double>(middle);
      const terms own = terms_at(x);
      (a_ + own.moment / own.sum > x * rate_ ? low : high) = middle;
    }
    return bit_cast<double>(low);
  }

  real a_;
  real b_;
  real mu_;
  real rate_;
  real peak_ = -1;   ///< No value of the law, until `form` has found it.
  terms at_peak_{};  ///< Most falls start there.
};

}  // namespace ziggurat::detail
