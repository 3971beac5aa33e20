// The multinomial law: how many of n trials give each outcome, where outcome i has probability p_i.
//
//     P(k) = n! * product of p_i^k_i / k_i!,    sum of k_i = n
//
// Method: each count is a binomial variate of the trials that are left (Davis, 1993).
#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <vector>

#include "../detail/law/vector_law.hpp"
#include "../detail/method/binomial.hpp"
#include "../detail/method/weights.hpp"

namespace ziggurat {
namespace detail {

template <class Int>
class multinomial_law : public vector_law<multinomial_law<Int>, Int> {
 public:
  multinomial_law() : multinomial_law(1, {1, 1}) {}
  template <class Range = std::initializer_list<double>, class = if_range<Range>>
  multinomial_law(Int trials, const Range& weights)
      : trials_{trials}, weights_(vector_of<double>(weights)), splits_(weights_.size()) {
    check_(enforced, trials, weights_);
    const normaliser share{weights_};
    real later = 0;
    for (std::size_t i = splits_.size(); i-- > 0;) {
      const real own = share(weights_[i]);
      splits_[i] = {own > 0 ? lesser(own, later) / (own + later) : 0, own > later};
      later += own;
    }
  }

  [[nodiscard]] Int trials() const { return trials_; }
  [[nodiscard]] std::vector<double> probabilities() const { return probabilities_of(weights_); }
  [[nodiscard]] std::size_t dimension() const { return weights_.size(); }

 protected:
  friend typename multinomial_law::vector_law;
  static constexpr const char* name_ = "multinomial_distribution";

  [[nodiscard]] auto parameters_() const { return list_of(trials_, weights_); }
  [[nodiscard]] auto normalised_() const { return list_of_copies(trials_, probabilities()); }
  static bool check_(conditions need, Int trials, const std::vector<double>& weights) {
    return need.count("trials", trials) && check_weights(need, weights);
  }
  [[nodiscard]] std::vector<Int> least_() const { return std::vector<Int>(dimension(), 0); }
  [[nodiscard]] std::vector<Int> greatest_() const {
    return std::vector<Int>(dimension(), trials_);
  }

  template <class Engine, class Put>
  void draw_each_(Engine& engine, Put put) const {
    auto left = static_cast<std::uint64_t>(trials_);
    for (const auto& [p, counts_later] : splits_) {
      const std::uint64_t rare = left > 0 && p > 0 ? binomial_method{left, p}(engine) : 0;
      const std::uint64_t own = counts_later ? left - rare : rare;
      put(static_cast<Int>(own));
      left -= own;
    }
  }

 private:
  /// p is the conditional probability of this outcome or, if `counts_later`, of any later one. The
  /// smaller of the two is kept, since the larger may round to 1.
  struct split_ {
    real p{};
    bool counts_later = false;
  };

  Int trials_;
  std::vector<double> weights_;
  std::vector<split_> splits_;
};

}  // namespace detail

/// How many of the trials give each outcome, where each trial picks one by weight.
template <class Int = int>
class multinomial_distribution
    : public detail::distribution_base<multinomial_distribution<Int>,
                                       detail::multinomial_law<detail::integer_t<Int>>> {
 public:
  using multinomial_distribution::distribution_base::distribution_base;
};

template <class First, class... Rest>
multinomial_distribution(First, Rest...) -> multinomial_distribution<detail::deduced_t<First>>;
template <class Int>
multinomial_distribution(Int, std::initializer_list<double>) -> multinomial_distribution<Int>;

}  // namespace ziggurat
