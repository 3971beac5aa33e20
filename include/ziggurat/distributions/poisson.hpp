// Poisson's law.
//
//     P(k) = mean^k exp(-mean) / k!,    k = 0, 1, ...
//
// Method: a search from 0 at a small mean, and otherwise transformed rejection (Hoermann, 1993).
#pragma once

#include "../detail/law/count_law.hpp"
#include "../detail/method/poisson.hpp"

namespace ziggurat {
namespace detail {

template <class Int>
class poisson_law : public count_law<Int> {
 public:
  explicit poisson_law(double mean = 1) : mean_{mean}, method_{checked_method_(mean)} {}

  [[nodiscard]] double mean() const { return mean_; }

 protected:
  static constexpr const char* name_ = "poisson_distribution";
  using word_method_ = by_poisson_quantile;

  [[nodiscard]] auto parameters_() const { return list_of(mean_); }
  ZIGGURAT_INLINE static bool check_(conditions need, double mean) {
    return need.not_negative("mean", mean) &&
           need.that(poisson_law::holds_(mean), "mean", "one that the result type holds", mean);
  }

  template <class Engine>
  ZIGGURAT_INLINE Int draw_(Engine& engine) const {
    return this->narrow_(method_(engine));
  }

  [[nodiscard]] auto curve_() const {
    return on_counts(true, mean_, [rate = mean_](real k) { return rate / (k + 1); });
  }
  static by_word_quantile quantile_() { return {}; }
  [[nodiscard]] count_form form_() const { return {count_form::family::poisson, mean_}; }

 private:
  /// So that the method is made in place. To clear it and then assign it takes much longer.
  ZIGGURAT_INLINE static poisson_method checked_method_(double mean) {
    check_(enforced, mean);
    return poisson_method{mean};
  }

  double mean_;
  poisson_method method_;
};

}  // namespace detail

/// Stands in for std::poisson_distribution.
template <class Int = int>
class poisson_distribution
    : public detail::distribution_base<poisson_distribution<Int>,
                                       detail::poisson_law<detail::integer_t<Int>>> {
 public:
  using poisson_distribution::distribution_base::distribution_base;
};

template <class First, class... Rest>
poisson_distribution(First, Rest...) -> poisson_distribution<detail::deduced_t<First, int>>;

}  // namespace ziggurat
