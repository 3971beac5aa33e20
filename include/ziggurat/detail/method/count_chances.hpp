// The distribution functions of the Poisson, the binomial and the geometric law.
//
// They use the four operations alone, so one text serves in `real` and in `double_double`. Each
// gives both tails, to the same relative precision, and in bounded time. k must be near enough to
// the mean that neither tail is below about 2^-900.
#pragma once

#include <cstdint>
#include <type_traits>
#include <utility>

#include "../base/config.hpp"
#include "../math/double_double.hpp"
#include "../math/elementary.hpp"
#include "../math/wide.hpp"

namespace ziggurat::detail {

/// Two numbers in the ratio of P(X <= k) to P(X > k).
template <class Number>
struct tails {
  Number below;
  Number above;
};

/// A term that is this much smaller than its sum ends the sum.
template <class Number>
inline constexpr double last_term = std::is_same_v<Number, real> ? 0x1p-52 : 0x1p-100;

template <class Number>
ZIGGURAT_INLINE Number count_as(std::uint64_t count) {
  if constexpr (std::is_same_v<Number, real>) {
    return static_cast<double>(count);
  } else {
    return Number::from_count(count);
  }
}

/// From this variance, an integral is quicker than a sum.
inline constexpr double integral_from = 4000;

/// Sums the chances outwards from k, with that of k taken as 1. `step(j)` gives the chance of
/// j + 1 over that of j, as a numerator and a denominator.
template <class Number, class Step>
tails<Number> summed_tails(std::uint64_t k, std::uint64_t last, Step step) {
  tails<Number> sums{1.0, 0.0};
  Number chance = 1.0;
  for (std::uint64_t j = k; j > 0 && real{chance} > real{sums.below} * last_term<Number>; --j) {
    const auto [top, bottom] = step(j - 1);
    chance = chance * (bottom / top);
    sums.below = sums.below + chance;
  }
  chance = 1.0;
  for (std::uint64_t j = k; j < last && real{chance} > real{sums.above} * last_term<Number>; ++j) {
    const auto [top, bottom] = step(j);
    chance = chance * (top / bottom);
    sums.above = sums.above + chance;
  }
  return sums;
}

/// P(X <= k) is the share of the area under g(t) = t^k (1 - t / m)^(m - k) that lies beyond a
/// start. For the binomial, m is one less than the trials and the start is m p. For the Poisson,
/// 1 / m is 0, the second factor is exp(-t), and the start is the mean.
///
/// This is the area on one side of the start, where g is taken as 1. It goes in steps of about half
/// a deviation, and sums g's Taylor series over each. The terms follow from the equation
///
///     t (1 - t / m) g'(t) = (k - t) g(t).
template <class Number>
Number area_from(Number t, Number excess, const Number& inverse_m, real step) {
  Number area = 0.0;
  for (Number height = 1.0; real{height} > real{area} * last_term<Number>;) {
    const Number scale = step / (t * (1.0 - t * inverse_m));
    const Number slope = 1.0 - (t + t) * inverse_m;
    Number before = 0.0;
    Number term = height;
    area = area + term;
    const real least = real{height} * last_term<Number>;
    for (int j = 0; abs(real{term}) + abs(real{before}) > least; ++j) {
      const Number next =
          (before * step * (inverse_m * (j - 1.) - 1.0) - term * (excess + slope * double(j))) *
          (scale / (j + 1.));
      before = std::exchange(term, next);
      height = height + term;
      area = area + term / (j + 2.);
    }
    t = t + step;
    excess = excess + step;
  }
  return area;
}

/// `excess` is the start less k.
template <class Number>
tails<Number> integrated_tails(const double_double& start, const double_double& excess,
                               const Number& inverse_m, real variance) {
  const real step = sqrt(variance) * 0.5;
  return {area_from(Number{start}, Number{excess}, inverse_m, step),
          area_from(Number{start}, Number{excess}, inverse_m, -step)};
}

struct poisson_chances {
  real mean;

  static std::uint64_t last() { return UINT64_MAX; }

  template <class Number>
  [[nodiscard]] tails<Number> about(std::uint64_t k) const {
    if (mean >= integral_from) {
      return integrated_tails<Number>(mean, mean - double_double::from_count(k), 0.0, mean);
    }
    return summed_tails<Number>(k, last(), [this](std::uint64_t j) {
      return std::pair<Number, Number>{mean, count_as<Number>(j + 1)};
    });
  }
};

/// For p strictly between 0 and 1, and k below the trials.
struct binomial_chances {
  std::uint64_t trials;
  real p;

  [[nodiscard]] std::uint64_t last() const { return trials; }

  template <class Number>
  [[nodiscard]] tails<Number> about(std::uint64_t k) const {
    if (p > 0.5) {  // Count the failures, whose chance is exact.
      const auto [below, above] = about<Number>(trials - 1 - k, 1 - p);
      return {above, below};
    }
    return about<Number>(k, p);
  }

 private:
  template <class Number>
  [[nodiscard]] tails<Number> about(std::uint64_t k, real rare) const {
    const real variance = static_cast<double>(trials) * rare * (1 - rare);
    if (variance >= integral_from) {
      // m p has up to 117 bits. In two parts, none is lost before k cancels the leading ones.
      const std::uint64_t m = trials - 1;
      const double_double most = double_double::from_count(m >> 32 << 32) * rare;
      const double_double rest = double_double::from_count(m & UINT32_MAX) * rare;
      return integrated_tails<Number>(most + rest, (most - double_double::from_count(k)) + rest,
                                      1.0 / count_as<Number>(m), variance);
    }
    const Number odds = rare / (1.0 - Number{rare});
    return summed_tails<Number>(k, trials, [&](std::uint64_t j) {
      return std::pair<Number, Number>{count_as<Number>(trials - j) * odds,
                                       count_as<Number>(j + 1)};
    });
  }
};

struct geometric_chances {
  real p;

  static std::uint64_t last() { return UINT64_MAX; }

  /// P(X > k) is (1 - p)^(k + 1), found by squaring. The lesser tail is the one that is carried,
  /// since the greater may be too near 1 to hold it.
  template <class Number>
  [[nodiscard]] tails<Number> about(std::uint64_t k) const {
    const tails<Number> one{p, 1.0 - Number{p}};
    const auto product = [](const tails<Number>& a, const tails<Number>& b) -> tails<Number> {
      if (real{a.above} * real{b.above} < 0.5) {
        const Number above = a.above * b.above;
        return {1.0 - above, above};
      }
      const Number below = a.below + b.below * a.above;
      return {below, 1.0 - below};
    };
    tails<Number> power = one;
    for (int bit = bit_length(k + 1) - 2; bit >= 0; --bit) {
      power = product(power, power);
      power = ((k + 1) >> bit) % 2 == 1 ? product(power, one) : power;
    }
    return power;
  }
};

}  // namespace ziggurat::detail
