// The geometric law: the failures before the first success, where a success has chance p.
//
//     P(k) = p (1 - p)^k,    k = 0, 1, ...
//
// Method: the whole part of a scaled exponential variate (Devroye, 1986).
#pragma once

#include "../detail/law/count_law.hpp"
#include "../detail/method/geometric.hpp"

namespace ziggurat {
namespace detail {

template <class Int>
class geometric_law : public count_law<Int> {
 public:
  explicit geometric_law(double p = 0.5) : p_{p} {
    check_(enforced, p);
    method_ = geometric_method{p};
  }

  [[nodiscard]] double p() const { return p_; }

 protected:
  static constexpr const char* name_ = "geometric_distribution";
  using word_method_ = by_geometric_quantile;

  [[nodiscard]] auto parameters_() const { return list_of(p_); }
  ZIGGURAT_INLINE static bool check_(conditions need, double p) {
    return need.probability("p", p) &&
           need.that(geometric_law::holds_(1 - real{p}, p), "p",
                     "large enough that the result type holds the mean", p);
  }

  template <class Engine>
  ZIGGURAT_INLINE Int draw_(Engine& engine) const {
    return this->narrow_(method_(engine));
  }

  [[nodiscard]] auto curve_() const {
    return on_counts(true, 0, [q = 1 - real{p_}](real /*k*/) { return q; });
  }
  static by_word_quantile quantile_() { return {}; }
  [[nodiscard]] count_form form_() const { return {count_form::family::negative_binomial, p_, 1}; }

  geometric_method method_{};  // NOLINT(misc-non-private-*): `access` reads it.

 private:
  double p_;
};

}  // namespace detail

/// Stands in for std::geometric_distribution.
template <class Int = int>
class geometric_distribution
    : public detail::distribution_base<geometric_distribution<Int>,
                                       detail::geometric_law<detail::integer_t<Int>>> {
 public:
  using geometric_distribution::distribution_base::distribution_base;
};

template <class First, class... Rest>
geometric_distribution(First, Rest...) -> geometric_distribution<detail::deduced_t<First, int>>;

}  // namespace ziggurat
