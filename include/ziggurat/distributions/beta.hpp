// The beta law, of shapes a and b.
//
//     f(x) = x^(a - 1) (1 - x)^(b - 1) / B(a, b),    0 < x < 1
//
// Method: X / (X + Y), for gamma variates of shapes a and b (Devroye, 1986).
#pragma once

#include "../detail/law/distribution.hpp"
#include "../detail/math/ordered_shapes.hpp"
#include "../detail/method/gamma.hpp"

namespace ziggurat {
namespace detail {

template <class Parameter>
struct beta_formula {
  Parameter a;
  Parameter b;

  template <class Number>
  ZIGGURAT_INLINE Number operator()(const gamma_parts<Number>& x,
                                    const gamma_parts<Number>& y) const {
    return share_of(x, y);
  }
};

template <class Parameter>
struct beta_quantile_formula {
  ordered_shapes<Parameter> shapes;

  ZIGGURAT_PART beta_quantile_formula(const Parameter& a, const Parameter& b) : shapes{a, b} {}

  /// The quantile for the root v. Its odds v / c are inverted if above 1, so they cannot overflow.
  ZIGGURAT_PART Parameter operator()(const far_number<Parameter>& v) const {
    const Parameter c = greater(shapes.b, Parameter{1});
    const Parameter inverted = c - v.factor;
    const Parameter odds =
        v.scaled(if_negative(inverted, c, v.factor) / if_negative(inverted, v.factor, c),
                 if_negative(inverted, Parameter{-1}, Parameter{1}));
    return if_negative(inverted, if_negative(shapes.mirrored, odds, Parameter{1}),
                       if_negative(shapes.mirrored, Parameter{1}, odds)) /
           (1 + odds);
  }
};

template <class Real>
class beta_law : public law_base<Real> {
 public:
  explicit beta_law(Real a = 1, Real b = 1) : a_{a}, b_{b} {
    check_(enforced, a, b);
    first_ = gamma_method{a};
    second_ = gamma_method{b};
  }

  [[nodiscard]] Real a() const { return a_; }
  [[nodiscard]] Real b() const { return b_; }

 protected:
  static constexpr const char* name_ = "beta_distribution";
  using word_method_ = by_formula<beta_formula, gamma_variate<0>, gamma_variate<1>>;

  [[nodiscard]] auto parameters_() const { return list_of(a_, b_); }
  ZIGGURAT_INLINE static bool check_(conditions need, Real a, Real b) {
    return need.positive("a", a) && need.positive("b", b);
  }
  static constexpr interval support_() { return unit_interval; }

  template <class Engine>
  ZIGGURAT_INLINE real draw_(Engine& engine) const {
    const auto x = first_(engine);
    return share_of(x, second_(engine));
  }

  /// If the only pole is at 1, the density is mirrored to put it at 0, where doubles are denser.
  [[nodiscard]] auto curve_() const {
    const bool mirrored = b_ < 1 && a_ >= 1;
    const real a = mirrored ? b_ : a_;
    const real b = mirrored ? a_ : b_;
    return on_interval(within(a, 0.1, 1e5) && within(b, 0.5, 1e5), 0, 1, mirrored ? 1 : 0,
                       mirrored ? -1 : 1,
                       [=](real x) { return (a - 1) * log(x) + (b - 1) * log1p(-x); });
  }
  static by_inverse<beta_quantile_formula, shape_root<2>> quantile_() { return {}; }
  [[nodiscard]] log_concave_form form_() const {
    return {{shape_kind::beta, a_, b_}, transform_kind::odds};
  }

 private:
  Real a_;
  Real b_;
  gamma_method first_{};
  gamma_method second_{};
};

}  // namespace detail

/// A density in proportion to x^(a - 1) (1 - x)^(b - 1), between 0 and 1.
template <class Real = double>
class beta_distribution : public detail::distribution_base<beta_distribution<Real>,
                                                           detail::beta_law<detail::real_t<Real>>> {
 public:
  using beta_distribution::distribution_base::distribution_base;
};

template <class First, class... Rest>
beta_distribution(First, Rest...) -> beta_distribution<detail::deduced_t<First>>;

}  // namespace ziggurat
