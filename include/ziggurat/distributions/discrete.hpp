// An index, drawn by weight.
//
//     P(k) = w_k / (sum of the weights)
//
// Method: a search among a few weights, and otherwise Walker's alias table (1977).
#pragma once

#include <cstddef>
#include <initializer_list>
#include <limits>
#include <utility>
#include <vector>

#include "../detail/law/distribution.hpp"
#include "../detail/law/finite_form.hpp"
#include "../detail/law/standard_variates.hpp"
#include "../detail/method/weights.hpp"

namespace ziggurat {
namespace detail {

template <class Int>
class discrete_law : public law_base<Int> {
 public:
  discrete_law() : discrete_law(std::vector<double>{}) {}
  explicit discrete_law(std::vector<double> weights) : weights_(std::move(weights)) {
    if (weights_.empty()) {
      weights_ = {1};
    }
    check_(enforced, weights_);
    choice_.take(weights_);
  }
  template <class Iterator, class = if_iterator<Iterator>>
  discrete_law(Iterator first, Iterator last) : discrete_law(std::vector<double>(first, last)) {}
  discrete_law(std::initializer_list<double> weights) : discrete_law(vector_of<double>(weights)) {}
  template <class Function>
  discrete_law(std::size_t count, double low, double high, Function weight)
      : discrete_law(at_midpoints_(count, low, high, weight)) {}

  [[nodiscard]] std::vector<double> probabilities() const { return probabilities_of(weights_); }

 protected:
  static constexpr const char* name_ = "discrete_distribution";
  using word_method_ = by_side_stream;

  [[nodiscard]] auto parameters_() const { return list_of(weights_); }
  [[nodiscard]] auto normalised_() const { return list_of_copies(probabilities()); }
  static bool check_(conditions need, const std::vector<double>& weights) {
    return check_weights(need, weights) &&
           need.that(weights.size() - 1 <= std::uint64_t{(std::numeric_limits<Int>::max)()},
                     "the number of weights", "one that the result type can index", weights.size());
  }
  static Int least_() { return 0; }
  [[nodiscard]] Int greatest_() const { return static_cast<Int>(weights_.size() - 1); }

  template <class Engine>
  ZIGGURAT_INLINE Int draw_(Engine& engine) const {
    return static_cast<Int>(choice_(next_word(engine)));
  }
  [[nodiscard]] weight_list form_() const { return {weights_}; }
  [[nodiscard]] auto quantile_() const { return form_(); }

 private:
  template <class Function>
  static std::vector<double> at_midpoints_(std::size_t count, double low, double high,
                                           Function& weight) {
    std::vector<double> weights(count);
    for (std::size_t k = 0; k < count; ++k) {
      const real part = (real{static_cast<double>(k)} + 0.5) / static_cast<double>(count);
      weights[k] = static_cast<double>(weight(value_of(between(low, high, part))));
    }
    return weights;
  }

  std::vector<double> weights_;
  weighted_choice choice_{};
};

}  // namespace detail

/// Stands in for std::discrete_distribution.
template <class Int = int>
class discrete_distribution
    : public detail::distribution_base<discrete_distribution<Int>,
                                       detail::discrete_law<detail::integer_t<Int>>> {
 public:
  using discrete_distribution::distribution_base::distribution_base;
};

template <class First, class... Rest>
discrete_distribution(First, Rest...) -> discrete_distribution<detail::deduced_t<First, int>>;
discrete_distribution(std::initializer_list<double>)->discrete_distribution<int>;

}  // namespace ziggurat
