// The logarithmic law, or Fisher's log-series.
//
//     P(k) = p^k / (-k log(1 - p)),    k = 1, 2, ...
//
// Method: 1 plus a geometric variate of success probability (1 - p)^U, for U uniform (Kemp, 1981).
#pragma once

#include <cstdint>

#include "../detail/law/count_law.hpp"
#include "../detail/law/monotone_form.hpp"
#include "../detail/method/geometric.hpp"

namespace ziggurat {
namespace detail {

template <class Int>
class logarithmic_law : public count_law<Int> {
 public:
  explicit logarithmic_law(double p = 0.5) : p_{p} {
    check_(enforced, p);
    log_q_ = log1p(-real{p});
  }

  [[nodiscard]] double p() const { return p_; }

 protected:
  static constexpr const char* name_ = "logarithmic_distribution";
  using word_method_ = by_side_stream;

  [[nodiscard]] auto parameters_() const { return list_of(p_); }
  ZIGGURAT_INLINE static bool check_(conditions need, double p) {
    return need.that(is_positive(p) && p < 1, "p", "above 0 and below 1", p) &&
           need.that(p < 0.99 || logarithmic_law::holds_(p, (real{p} - 1) * log1p(-real{p})), "p",
                     "small enough that the result type holds the mean", p);
  }
  static Int least_() { return 1; }

  template <class Engine>
  ZIGGURAT_INLINE Int draw_(Engine& engine) const {
    const real u = next_unit(engine);
    if (u >= p_) {  // The geometric's probability of failure is at most p.
      return 1;
    }
    const real success = moderate_exp(log_q_ * next_unit(engine));
    const real failure = 1 - success;
    const real two = failure * failure;
    if (u >= two * two) {
      const int count = 1 + int{u < failure} + int{u < two} + int{u < two * failure};
      return static_cast<Int>(count);
    }
    return this->narrow_(saturating_sum(5, geometric_method{success}(engine)));
  }

  [[nodiscard]] auto curve_() const { return form_(); }
  [[nodiscard]] auto form_() const {
    const real p = p_;
    return monotone_form_of(
        {1, UINT64_MAX, 1, 1, true},
        [p](std::uint64_t k) { return p / (1 + 1 / real{static_cast<double>(k)}); },
        [p](count_step step) { return step.log_growth(0) - step.length() * log_ratio(p, 1); });
  }

 private:
  double p_;
  real log_q_{};  ///< log(1 - p).
};

}  // namespace detail

/// The counts from 1 up, with probabilities in proportion to p^k / k.
template <class Int = int>
class logarithmic_distribution
    : public detail::distribution_base<logarithmic_distribution<Int>,
                                       detail::logarithmic_law<detail::integer_t<Int>>> {
 public:
  using logarithmic_distribution::distribution_base::distribution_base;
};

template <class First, class... Rest>
logarithmic_distribution(First, Rest...) -> logarithmic_distribution<detail::deduced_t<First, int>>;

}  // namespace ziggurat
