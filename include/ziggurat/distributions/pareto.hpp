// Pareto's law of the first kind.
//
//     f(x) = shape scale^shape / x^(shape + 1),    x >= scale
//
// Method: scale exp(E / shape), for an exponential variate E (Devroye, 1986).
#pragma once

#include <type_traits>

#include "../detail/law/function_law.hpp"

namespace ziggurat {
namespace detail {

template <class Parameter>
struct pareto_formula {
  Parameter power = 1;
  Parameter scale = 1;

  pareto_formula() = default;
  // Every shape below 2^-900 gives the same draws, so clamping it there keeps 1 / shape finite.
  ZIGGURAT_INLINE pareto_formula(const Parameter& shape, const Parameter& least)
      : power{1 / greater(shape, Parameter{0x1p-900})}, scale{least} {}

  template <class Number>
  ZIGGURAT_INLINE Number operator()(const Number& e) const {
    return exp(e * power, scale);
  }
};

/// A quantile's E may be as small as the shape, so here the shape is not clamped. A vector never
/// gets so small an E.
template <class Parameter>
struct pareto_quantile_formula {
  Parameter shape;
  pareto_formula<Parameter> usual;

  ZIGGURAT_INLINE pareto_quantile_formula(const Parameter& given, const Parameter& scale)
      : shape{given}, usual{given, scale} {}

  ZIGGURAT_INLINE Parameter operator()(const Parameter& e) const {
    if constexpr (std::is_same_v<Parameter, real>) {
      if (!ZIGGURAT_LIKELY(shape >= 0x1p-900)) {
        return extreme_exp(lesser<real>(e, 0x1p-800) / shape, usual.scale);
      }
    }
    return usual(e);
  }
};

template <class Real>
class pareto_law
    : public function_law<pareto_law<Real>, Real, pareto_formula, exponential_variate> {
 public:
  explicit pareto_law(Real shape = 1, Real scale = 1) : shape_{shape}, scale_{scale} {
    check_(enforced, shape, scale);
    this->set_formula_(shape, scale);
  }

  [[nodiscard]] Real shape() const { return shape_; }
  [[nodiscard]] Real scale() const { return scale_; }

 protected:
  friend typename pareto_law::function_law;
  static constexpr const char* name_ = "pareto_distribution";
  using word_method_ = by_formula<pareto_formula, exponential_variate>;

  [[nodiscard]] auto parameters_() const { return list_of(shape_, scale_); }
  ZIGGURAT_INLINE static bool check_(conditions need, Real shape, Real scale) {
    return need.positive("shape", shape) && need.positive("scale", scale);
  }
  [[nodiscard]] interval support_() const { return {scale_, no_bound}; }

  [[nodiscard]] auto curve_() const {
    return on_interval(within(shape_, 0.25, 1e4), 1, infinite(), 0, scale_,
                       [shape = real{shape_}](real x) { return (-1 - shape) * log(x); });
  }
  static by_inverse<pareto_quantile_formula, exponential_inverse> quantile_() { return {}; }
  [[nodiscard]] log_concave_form form_() const {
    return {{shape_kind::laplace},
            transform_kind::power,
            pareto_formula<real>{shape_, scale_}.power,
            scale_};
  }

 private:
  Real shape_;
  Real scale_;
};

}  // namespace detail

/// The probability of exceeding x is (scale / x)^shape, for x from the scale up.
template <class Real = double>
class pareto_distribution
    : public detail::distribution_base<pareto_distribution<Real>,
                                       detail::pareto_law<detail::real_t<Real>>> {
 public:
  using pareto_distribution::distribution_base::distribution_base;
};

template <class First, class... Rest>
pareto_distribution(First, Rest...) -> pareto_distribution<detail::deduced_t<First>>;

}  // namespace ziggurat
