// Where NumPy defines a law otherwise than the C++ library does: with other parameters, or with
// values that are shifted or scaled.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
#include <utility>

#include "elements.hpp"

namespace binding {

/// A block with room for new values of its first two parameters.
class edited_block : public parameter_block {
 public:
  explicit edited_block(const parameter_block& given) : parameter_block{given} {}
  edited_block(const edited_block&) = delete;  // It points into itself.
  edited_block& operator=(const edited_block&) = delete;

  /// Sets the parameter `to` to a function of the parameter `from`, which is a double.
  template <class Function>
  void map(std::size_t to, std::size_t from, Function function) {
    const auto* const given = column_of<double>(*this, from);
    using Number = decltype(function(0.0));
    tabulate(span<Number>{room<Number>(to), depth_of(*this)},
             [=](std::size_t i) { return function(given[i]); });
  }

  template <class Number>
  void set(std::size_t to, Number constant) {
    tabulate(span<Number>{room<Number>(to), depth_of(*this)},
             [=](std::size_t /*i*/) { return constant; });
  }

 private:
  template <class Number>
  Number* room(std::size_t which) {
    data[which] = &buffers_[which];
    if constexpr (std::is_integral_v<Number>) {
      return buffers_[which].wholes.data();
    } else {
      return buffers_[which].reals.data();
    }
  }

  union buffer {
    std::array<double, block_length> reals;
    std::array<std::int64_t, block_length> wholes;
  };
  std::array<buffer, 2> buffers_;
};

struct translation {
  std::size_t arity;                           ///< The method's. Its parameters are doubles.
  void (*translate)(edited_block&) = nullptr;  ///< To the law's parameters.
  /// Changes the law's values in place, to the method's. It gets the law's parameters.
  void (*finish)(const parameter_block&, void* out, number_type) = nullptr;
};

class translated_law : public element_law {
 public:
  translated_law(std::shared_ptr<const element_law> law, const translation& how)
      : element_law{{how.arity, {}}, law->output}, law_{std::move(law)}, how_{how} {}

  void check(const parameter_block& block) const override {
    edited_block own{block};
    std::array<double, 2> ends{};
    if (how_.arity == 1 && !block.fixed) {  // A lone parameter is valid over one interval.
      ends = extremes_of<double>(block, 0);
      own.data[0] = ends.data();
      own.count = ends.size();
    }
    how_.translate(own);
    law_->check(own);
  }

  void write(const parameter_block& block, void* out, const block_origin& from) const override {
    edited_block own{block};
    how_.translate(own);
    law_->write(own, out, from);
    if (how_.finish != nullptr) {
      how_.finish(own, out, output);
    }
  }

 private:
  std::shared_ptr<const element_law> law_;
  translation how_;
};

inline std::shared_ptr<const element_law> translated(std::shared_ptr<const element_law> law,
                                                     const translation& how) {
  return how.translate == nullptr ? law : std::make_shared<translated_law>(std::move(law), how);
}

/// A law whose second parameter, a scale or a shape, NumPy leaves out.
inline constexpr translation second_is_one{1, [](edited_block& own) { own.set(1, 1.0); }};

/// NumPy's exponential takes a scale, and C++'s a rate.
inline constexpr translation scale_to_rate{
    1, [](edited_block& own) { own.map(0, 0, [](double scale) { return 1 / scale; }); }};

/// NumPy's geometric counts the success too.
inline constexpr translation failures_to_trials{
    1, [](edited_block& /*own*/) {},
    [](const parameter_block& block, void* out, number_type /*type*/) {
      auto* const counts = static_cast<std::int64_t*>(out);
      std::transform(counts, counts + block.count, counts,
                     [](std::int64_t k) { return k + static_cast<int>(k < INT64_MAX); });
    }};

template <class Real>
void divide_by_shape(const parameter_block& block, Real* out) {
  using limits = std::numeric_limits<Real>;
  const auto* const twice_shapes = column_of<double>(block, 1);
  const std::size_t step = block.fixed ? 0 : 1;
  tabulate(span<Real>{out, block.count}, [=](std::size_t i) {
    const double x = double{out[i]} / (twice_shapes[i * step] * 0.5);
    return static_cast<Real>(
        std::min<double>(std::max<double>(x, limits::denorm_min()), limits::max()));
  });
}

/// NumPy's Pareto is Lomax's law, which is F(2, 2 a) / a. To take 1 from Pareto's would lose the
/// digits of a small value.
inline constexpr translation f_to_lomax{
    1,
    [](edited_block& own) {
      own.map(1, 0, [](double a) { return 2 * a; });
      own.set(0, 2.0);
    },
    [](const parameter_block& block, void* out, number_type type) {
      type == number_type::real32 ? divide_by_shape(block, static_cast<float*>(out))
                                  : divide_by_shape(block, static_cast<double*>(out));
    }};

}  // namespace binding
