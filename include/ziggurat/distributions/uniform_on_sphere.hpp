// The uniform law of the vectors of length 1.
//
// Method: normal variates, divided by their norm (Muller, 1959). So that no draw allocates, they
// come in batches, and a chi-squared variate stands in for the squared norm of those still to come.
#pragma once

#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <vector>

#include "../detail/law/vector_law.hpp"
#include "../detail/method/gamma.hpp"

namespace ziggurat {
namespace detail {

template <class Real>
class uniform_on_sphere_law : public vector_law<uniform_on_sphere_law<Real>, Real> {
 public:
  uniform_on_sphere_law() = default;
  template <class Int, class = std::enable_if_t<std::is_integral_v<Int>>>
  explicit uniform_on_sphere_law(Int dimension)
      : dimension_{static_cast<std::uint32_t>(dimension)} {
    check_(enforced, dimension);
  }

  [[nodiscard]] std::size_t dimension() const { return dimension_; }

 protected:
  friend typename uniform_on_sphere_law::vector_law;
  static constexpr const char* name_ = "uniform_on_sphere_distribution";

  [[nodiscard]] auto parameters_() const { return list_of(dimension_); }
  template <class Int>
  static bool check_(conditions need, Int dimension) {
    return need.that(dimension > 0 && static_cast<std::uint64_t>(dimension) >> 32 == 0, "dimension",
                     "positive and below 2^32", dimension);
  }
  static constexpr interval support_() { return {-1, 1}; }
  [[nodiscard]] std::vector<Real> least_() const { return std::vector<Real>(dimension(), -1); }
  [[nodiscard]] std::vector<Real> greatest_() const { return std::vector<Real>(dimension(), 1); }

  template <class Engine, class Put>
  ZIGGURAT_INLINE void draw_each_(Engine& engine, Put put) const {
    if (dimension_ == 1) {
      return put(static_cast<Real>(static_cast<int>(next_word(engine) >> 63) * 2 - 1));
    }
    double normals[buffer_size];
    real length = 1;  // The norm of the coordinates still to be written.
    for (std::size_t left = dimension_; left > 0;) {
      const std::size_t part = lesser(left, buffer_size);
      left -= part;
      real own = 0;
      do {
        for (std::size_t i = 0; i < part; ++i) {
          const real z = next_normal(engine);
          normals[i] = value_of(z);
          own += z * z;
        }
      } while (own == 0);
      const real later =
          left > 0 ? gamma_method{static_cast<double>(left), 0.5}(engine).times(2) : 0;
      const real scale = length / sqrt(own + later);
      for (std::size_t i = 0; i < part; ++i) {
        put(round_to<Real>(confine(value_of(normals[i] * scale), support_())));
      }
      length = left > 0 ? scale * sqrt(later) : 0;
    }
  }

 private:
  std::uint32_t dimension_ = 2;
};

}  // namespace detail

/// A direction: a vector of length 1, with `dimension` coordinates.
template <class Real = double>
class uniform_on_sphere_distribution
    : public detail::distribution_base<uniform_on_sphere_distribution<Real>,
                                       detail::uniform_on_sphere_law<detail::real_t<Real>>> {
 public:
  using uniform_on_sphere_distribution::distribution_base::distribution_base;
};

template <class First>
uniform_on_sphere_distribution(First)
    -> uniform_on_sphere_distribution<detail::deduced_t<First, double>>;

}  // namespace ziggurat
