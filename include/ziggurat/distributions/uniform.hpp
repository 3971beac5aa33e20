// The uniform law on the open interval (0, 1).
//
//     f(x) = 1,    0 < x < 1
//
// Method: a word's top 52 bits, as an odd multiple of 2^-53.
#pragma once

#include <cstddef>
#include <cstdint>

#include "../detail/law/distribution.hpp"
#include "../detail/law/variates.hpp"
#include "../engines/thread_engine.hpp"

namespace ziggurat {

/// A uniform variate strictly between 0 and 1.
template <class Real = double, class Engine>
ZIGGURAT_PUBLIC_INLINE Real uniform(Engine& engine) {
  return detail::draw_variate<Real>(engine, detail::uniform_variate<detail::real_t<Real>>{});
}

/// The same, from this thread's engine.
template <class Real = double>
ZIGGURAT_PUBLIC_INLINE Real uniform() {
  return uniform<Real>(thread_engine());
}

namespace detail {

template <class Parameter>
struct uniform_formula {
  template <class Number>
  ZIGGURAT_INLINE Number operator()(const Number& u) const {
    return u;
  }
};

template <class Real>
class uniform_law : public law_base<Real> {
 protected:
  static constexpr const char* name_ = "uniform_distribution";
  using word_method_ = by_formula<uniform_formula, uniform_variate<>>;

  static auto parameters_() { return list_of(); }
  static bool check_(conditions /*need*/) { return true; }
  /// The least and the greatest value that can occur.
  static interval support_() {
    return {static_cast<double>(uniform_of<Real>(0)),
            static_cast<double>(uniform_of<Real>(UINT64_MAX))};
  }

  template <class Engine>
  ZIGGURAT_INLINE static Real draw_(Engine& engine) {
    return uniform_variate<Real>{}(engine);
  }
  template <class Engine>
  static void fill_array_(Real* out, std::size_t count, Engine& engine) {
    fill_variates(out, count, engine, uniform_variate<Real>{});
  }

  static uniform_curve curve_() { return {}; }
  static by_inverse<uniform_formula, uniform_inverse> quantile_() { return {}; }
  static log_concave_form form_() { return {{shape_kind::flat}, transform_kind::line, 1, 0}; }
};

}  // namespace detail

/// `uniform` as a standard distribution, which `fill` can take.
template <class Real = double>
class uniform_distribution
    : public detail::distribution_base<uniform_distribution<Real>,
                                       detail::uniform_law<detail::real_t<Real>>> {
 public:
  using uniform_distribution::distribution_base::distribution_base;
  uniform_distribution() = default;
};

template <class Real, class Law>
uniform_distribution(detail::parameter_set<uniform_distribution<Real>, Law>)
    -> uniform_distribution<Real>;

}  // namespace ziggurat
