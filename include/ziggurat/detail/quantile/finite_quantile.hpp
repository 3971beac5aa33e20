// The quantiles of the discrete, piecewise and uniform integer laws (see law/finite_form.hpp), for
// quantile_evaluator.hpp. The weighted laws search their cumulative weights.
#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "../each/count_search.hpp"
#include "../law/finite_form.hpp"
#include "../law/standard_variates.hpp"
#include "../math/far_number.hpp"
#include "../method/weights.hpp"

namespace ziggurat::detail {

/// The cumulative sums of a list of weights, as a Cdf for each/count_search.hpp.
class weighted_cdf {
 public:
  /// `weight(i)` gives weight i as a `double_double`.
  template <class Weight>
  weighted_cdf(std::size_t count, Weight weight) : sums_(count) {
    double_double sum = 0.0;
    for (std::size_t i = 0; i < count; ++i) {
      sums_[i].below = sum = sum + weight(i);
    }
    sum = 0.0;
    for (std::size_t i = count; i-- > 0; sum = sum + weight(i)) {
      sums_[i].above = sum;
    }
  }

  template <class Number>
  [[nodiscard]] tails<Number> about(std::uint64_t k) const {
    const tails<double_double>& own = sums_[static_cast<std::size_t>(k)];
    return {Number{own.below}, Number{own.above}};
  }

  [[nodiscard]] std::size_t index_of(probability u) const {
    return static_cast<std::size_t>(count_between(*this, 0, sums_.size() - 1, u));
  }

  /// The fractions of weight i that lie below and above u, where i is `index_of(u)`.
  [[nodiscard]] probability within(std::size_t i, probability u) const {
    const double_double total = sums_.back().below;
    const tails<double_double> wanted = tails_of<double_double>(u);
    const double_double scale = total / (wanted.below + wanted.above);
    const real below =
        greater<real>(real{wanted.below * scale - (i > 0 ? sums_[i - 1].below : 0.0)}, 0);
    const real above = greater<real>(real{wanted.above * scale - sums_[i].above}, 0);
    const real sum = below + above;
    return sum > 0 ? probability{below / sum, above / sum} : probability{1, 0};
  }

 private:
  std::vector<tails<double_double>> sums_;
};

inline auto solver_of(weight_list law) {
  const std::vector<double> weights = moderated(law.weights);
  return [cdf = weighted_cdf{weights.size(), [&](std::size_t i) { return weights[i]; }}](
             probability u) { return std::uint64_t{cdf.index_of(u)}; };
}

class piecewise_quantile {
 public:
  piecewise_quantile(std::vector<double> boundaries, const std::vector<double>& weights)
      : boundaries_{std::move(boundaries)},
        weights_{moderated(weights)},
        cdf_{boundaries_.size() - 1, [this, places = moderated(boundaries_)](std::size_t i) {
               return is_linear() ? (double_double{weights_[i]} + weights_[i + 1]) *
                                        (double_double{places[i + 1]} - places[i])
                                  : weights_[i];
             }} {}

  /// The quantile is measured from the end of its piece that is nearer in probability.
  real operator()(probability u) const {
    const std::size_t i = cdf_.index_of(u);
    const probability part = cdf_.within(i, u);
    const std::size_t from = part.below < part.above ? i : i + 1;
    const std::size_t to = 2 * i + 1 - from;
    real share = lesser(part.below, part.above);
    if (is_linear() && share > 0) {
      const real nearest = weights_[from] / (real{weights_[from]} + weights_[to]);
      share /= nearest + sqrt(nearest * nearest + (1 - 2 * nearest) * share);
    }
    return between(boundaries_[from], boundaries_[to], share);
  }

 private:
  [[nodiscard]] bool is_linear() const { return weights_.size() == boundaries_.size(); }

  std::vector<double> boundaries_;
  std::vector<double> weights_;
  weighted_cdf cdf_;
};

template <class Real>
piecewise_quantile solver_of(piecewise_form<Real> law) {
  return {{law.boundaries.begin(), law.boundaries.end()}, law.weights};
}

/// Exact: the offset from `first` is ceil(u n) - 1, for a range of n integers.
template <class Int>
auto solver_of(integer_range<Int> law) {
  return [law](probability u) {
    const auto first = static_cast<std::uint64_t>(law.first);
    const std::uint64_t span = static_cast<std::uint64_t>(law.last) - first;
    const std::uint64_t bits = bits_of(value_of(u.below));
    const std::uint64_t digits = (bits << 11) | minus_zero_bits<double>;
    const int shift = 1022 - static_cast<int>(bits >> 52);  // u is digits / 2^(64 + shift).
    // digits (span + 1) - 1, of which the high word is wanted.
    const wide_product product = multiply_wide(digits, span);
    const std::uint64_t high =
        product.high + std::uint64_t{product.low + (digits - 1) < product.low};
    return static_cast<Int>(first + (shift < 64 ? high >> shift : 0));
  };
}

}  // namespace ziggurat::detail
