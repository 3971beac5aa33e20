// Generator's normal, exponential and uniform. In doubles they are shift + scale * x for any two
// numbers, since NumPy lets a parameter be NaN or infinite.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <stdexcept>
#include <type_traits>
#include <variant>
#include <ziggurat/distributions/gamma.hpp>

#include "elements.hpp"
#include "prepared.hpp"

namespace binding {

/// A distribution with its default parameters.
template <class Distribution>
class standard_law : public element_law {
  using Real = typename Distribution::result_type;

 public:
  standard_law() : element_law{{0, {}}, type_of<Real>} {}

  void check(const parameter_block& /*block*/) const override {}

  void write(const parameter_block& block, void* out, const block_origin& from) const override {
    fill({static_cast<Real*>(out), block.count}, *from.engine);
  }

  ZIGGURAT_NOINLINE static void fill(span<Real> out, any_engine& engine) {
    std::visit([&](auto& own) { ziggurat::fill(out, own, Distribution{}); }, engine);
  }
};

template <class Distribution>
inline const standard_law<Distribution> standard{};

/// What a method's parameters are. numpy.random.uniform, unlike a Generator's, takes `any_ends`.
enum class rescaling { scale, location_and_scale, rising_ends, any_ends };

template <class Distribution>
class rescaled_law : public element_law {
 public:
  explicit rescaled_law(rescaling kind)
      : element_law{{kind == rescaling::scale ? 1U : 2U, {}}, number_type::real64}, kind_{kind} {}

  void check(const parameter_block& block) const override {
    if (!(has_ends ? has_good_widths(block) : has_good_scales(block))) {
      throw std::invalid_argument{"a scale is negative, or a width is not finite"};
    }
  }

  void write(const parameter_block& block, void* out, const block_origin& from) const override {
    const span<double> all{static_cast<double*>(out), block.count};
    if (block.fixed) {
      return write_fixed(all, *from.engine, shift_at(block, 0), scale_at(block, 0));
    }
    standard_law<Distribution>::fill(all, *from.engine);  // These methods have no `out` to alias.
    tabulate(all,
             [&](std::size_t i) { return shift_at(block, i) + scale_at(block, i) * all.first[i]; });
  }

 private:
  static constexpr bool has_ends = std::is_same_v<Distribution, ziggurat::uniform_distribution<>>;
  static constexpr bool has_shift =
      !std::is_same_v<Distribution, ziggurat::exponential_distribution<>>;

  static double shift_at(const parameter_block& block, std::size_t i) {
    return has_shift ? column_of<double>(block, 0)[i] : 0;
  }
  static double scale_at(const parameter_block& block, std::size_t i) {
    const double last = column_of<double>(block, has_shift ? 1 : 0)[i];
    return has_ends ? last - shift_at(block, i) : last;
  }

  /// As in NumPy, -0.0 is negative and a NaN is not.
  static bool has_good_scales(const parameter_block& block) {
    const auto* const scales = column_of<double>(block, has_shift ? 1 : 0);
    return !std::signbit(extremes_of<double>(block, has_shift ? 1 : 0)[0]) ||
           std::none_of(scales, scales + depth_of(block),
                        [](double scale) { return std::signbit(scale) && !std::isnan(scale); });
  }

  [[nodiscard]] bool has_good_widths(const parameter_block& block) const {
    std::array<double, block_length> widths;
    tabulate(span<double>{widths.data(), depth_of(block)},
             [&](std::size_t i) { return scale_at(block, i); });
    const auto [least, greatest] =
        extremes_of<double>({{widths.data()}, block.count, block.fixed}, 0);
    return std::isfinite(least) && std::isfinite(greatest) &&
           (kind_ == rescaling::any_ends || !std::signbit(least));
  }

  static void write_fixed(span<double> out, any_engine& engine, double shift, double scale) {
    // The kernels of these two laws shift and scale as they go.
    if (!has_ends && out.count > 1 && std::isfinite(shift) && scale > 1e-15 && scale < 1e30) {
      // The exponential is a gamma of this mean, which the reciprocal of a rate may miss by a bit.
      return has_shift ? fill_from(ziggurat::normal_distribution{shift, scale}, engine, out)
                       : fill_from(ziggurat::gamma_distribution{1.0, scale}, engine, out);
    }
    for (std::size_t done = 0; done < out.count; done += block_length) {
      const span<double> part{out.first + done, std::min(block_length, out.count - done)};
      standard_law<Distribution>::fill(part, engine);
      tabulate(part, [=](std::size_t i) { return shift + scale * part.first[i]; });
    }
  }

  rescaling kind_;
};

}  // namespace binding
