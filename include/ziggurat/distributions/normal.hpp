// The normal law.
//
//     f(x) = exp(-(x - mean)^2 / (2 stddev^2)) / (stddev sqrt(2 pi))
//
// Method: McFarland's modified ziggurat (2016).
#pragma once

#include <cstddef>

#include "../detail/law/distribution.hpp"
#include "../detail/law/shift_formula.hpp"
#include "../detail/law/standard_variates.hpp"
#include "../detail/law/variates.hpp"
#include "../detail/math/real.hpp"
#include "../detail/mcfarland/normal_density.hpp"
#include "../engines/thread_engine.hpp"

namespace ziggurat {

/// A normal variate with mean 0 and standard deviation 1.
template <class Real = double, class Engine>
ZIGGURAT_PUBLIC_INLINE Real normal(Engine& engine) {
  return detail::draw_variate<Real>(
      engine, detail::standard_variate<detail::normal_density<1024>, detail::real_t<Real>>{});
}

/// The same, from this thread's engine.
template <class Real = double>
ZIGGURAT_PUBLIC_INLINE Real normal() {
  return normal<Real>(thread_engine());
}

namespace detail {

template <class Real, std::size_t Layers>
class normal_law : public law_base<Real> {
 public:
  explicit normal_law(Real mean = 0, Real stddev = 1) : mean_{mean}, stddev_{stddev} {
    check_(enforced, mean, stddev);
  }

  [[nodiscard]] Real mean() const { return mean_; }
  [[nodiscard]] Real stddev() const { return stddev_; }

 protected:
  static constexpr const char* name_ = "normal_distribution";
  using word_method_ = by_formula<shift_formula, normal_variate>;
  static constexpr std::size_t variant_ = Layers;

  [[nodiscard]] auto parameters_() const { return list_of(mean_, stddev_); }
  static bool check_(conditions need, Real mean, Real stddev) {
    return need.finite("mean", mean) && need.not_negative("stddev", stddev);
  }

  template <class Engine>
  ZIGGURAT_INLINE Real draw_(Engine& engine) const {
    // Drawn first, so that no parameter has to be kept in a register across a function call.
    const double z = mcfarland_draw<density_>(engine);
    // The test of `shifted`, but on the bits, which is quicker. No float is a huge scale.
    if (sizeof(Real) == 4 || ZIGGURAT_LIKELY(bit_cast<std::int64_t>(double{stddev_}) <
                                             bit_cast<std::int64_t>(huge_scale))) {
      return rescale<Real>(z, mean_, stddev_);
    }
    return round_to<Real>(value_of(shifted_by_halves(real{z}, real{mean_}, real{stddev_})));
  }
  template <class Engine>
  void fill_array_(Real* out, std::size_t count, Engine& engine) const {
    if (stddev_ >= real{huge_scale}) {
      for (std::size_t i = 0; i < count; ++i) {
        out[i] = draw_(engine);
      }
      return;
    }
    fill_variates(
        out, count, engine,
        scaled_variate<density_, Real>{static_cast<double>(mean_), static_cast<double>(stddev_)});
  }

  [[nodiscard]] normal_curve curve_() const { return {mean_, stddev_}; }
  static by_inverse<shift_formula, normal_inverse> quantile_() { return {}; }
  [[nodiscard]] log_concave_form form_() const {
    return {{shape_kind::normal}, transform_kind::line, stddev_, mean_};
  }

 private:
  using density_ = normal_density<Layers>;

  Real mean_;
  Real stddev_;
};

}  // namespace detail

/// Stands in for std::normal_distribution. Layers is 1024, or 256 for a quarter of the cache.
template <class Real = double, std::size_t Layers = 1024>
class normal_distribution
    : public detail::distribution_base<
          normal_distribution<Real, Layers>,
          detail::normal_law<detail::real_t<Real>, detail::checked_layers<Layers>::value>> {
 public:
  using normal_distribution::distribution_base::distribution_base;
};

template <class Real, class... Rest>
normal_distribution(Real, Rest...) -> normal_distribution<Real>;
template <class Real, std::size_t Layers, class Law>
normal_distribution(detail::parameter_set<normal_distribution<Real, Layers>, Law>)
    -> normal_distribution<Real, Layers>;

}  // namespace ziggurat
