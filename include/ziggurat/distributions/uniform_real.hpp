// The uniform law between a and b.
//
//     f(x) = 1 / (b - a),    a <= x < b
//
// Method: a + U (b - a), for a uniform variate U.
#pragma once

#include <cfloat>
#include <cstdint>
#include <type_traits>

#include "../detail/law/function_law.hpp"

namespace ziggurat {
namespace detail {

template <class Parameter>
struct uniform_real_formula {
  Parameter a;
  Parameter b;

  template <class Number>
  ZIGGURAT_INLINE Number operator()(const Number& u) const {
    if constexpr (std::is_same_v<Parameter, real>) {
      return between(a, b, u);
    } else {
      // A lane whose width overflows gets b, which is outside the support, so it is recomputed.
      const Parameter width = b - a;
      return if_negative(0x1p1023 - width, b, u * width + a);
    }
  }

  /// The open end that a value must stay below.
  [[nodiscard]] ZIGGURAT_INLINE const Parameter& open_end() const { return b; }
};

/// A quantile is measured from the nearer end, so that one just below b keeps its digits too.
template <class Parameter>
struct uniform_quantile_formula {
  Parameter a;
  Parameter b;

  template <class Number>
  ZIGGURAT_INLINE Number operator()(const Number& u) const {
    const Number distance = lesser(u, 1 - u) * 2 * (b * 0.5 - a * 0.5);
    return if_negative(u - 0.5, a + distance, b - distance);
  }

  [[nodiscard]] ZIGGURAT_INLINE const Parameter& open_end() const { return b; }
};

template <class Real>
class uniform_real_law
    : public function_law<uniform_real_law<Real>, Real, uniform_real_formula, uniform_variate<>> {
 public:
  explicit uniform_real_law(Real a = 0, Real b = 1) : a_{a}, b_{b}, width_{subtract(b, a)} {
    if (!ZIGGURAT_LIKELY(bits_of(width_) - 1 < bit_cast<std::uint64_t>(DBL_MAX) - 1)) {
      check_(enforced, a, b);
      width_ = a < b ? infinite() : 0;
    }
    this->set_formula_(a, b);
  }

  [[nodiscard]] Real a() const { return a_; }
  [[nodiscard]] Real b() const { return b_; }

 protected:
  friend typename uniform_real_law::function_law;
  static constexpr const char* name_ = "uniform_real_distribution";
  using word_method_ = by_formula<uniform_real_formula, uniform_variate<>>;

  [[nodiscard]] auto parameters_() const { return list_of(a_, b_); }
  ZIGGURAT_INLINE static bool check_(conditions need, Real a, Real b) {
    return ZIGGURAT_LIKELY(is_positive(subtract(b, a))) ||
           (need.finite("a", a) &&
            need.that(is_finite(b) && a <= b, "b", "finite and at least a", b));
  }
  [[nodiscard]] interval support_() const { return {a_, b_, false, true}; }

  /// Equals `of_`, but faster: rounding can leave the support only at b, so only b is checked.
  template <class Engine>
  ZIGGURAT_INLINE Real draw_(Engine& engine) const {
    const real u = next_unit(engine);
    const Real x = round_to<Real>(value_of(u * width_ + a_));
    return ZIGGURAT_LIKELY(x < b_) ? x : round_at_end<Real>(this->of_(u), a_, b_, false, true);
  }

  static one_word_method curve_() { return {}; }
  static by_inverse<uniform_quantile_formula, uniform_inverse> quantile_() { return {}; }
  [[nodiscard]] log_concave_form form_() const {
    return {{shape_kind::flat},
            transform_kind::line,
            a_ < b_ ? real{b_} * 0.5 - real{a_} * 0.5 : 0,
            a_};
  }

 private:
  Real a_;
  Real b_;
  double width_;  ///< b - a. Infinite if that overflows, in any rounding mode.
};

}  // namespace detail

/// Stands in for std::uniform_real_distribution.
template <class Real = double>
class uniform_real_distribution
    : public detail::distribution_base<uniform_real_distribution<Real>,
                                       detail::uniform_real_law<detail::real_t<Real>>> {
 public:
  using uniform_real_distribution::distribution_base::distribution_base;
};

template <class First, class... Rest>
uniform_real_distribution(First, Rest...) -> uniform_real_distribution<detail::deduced_t<First>>;

}  // namespace ziggurat
