// Bernoulli's law: true with probability p, and false with probability 1 - p.
//
// Method: 62 bits of a word are compared with p, so p is rounded down to a multiple of 2^-62.
#pragma once

#include <cstdint>

#include "../detail/base/on_demand.hpp"
#include "../detail/each/block.hpp"
#include "../detail/law/distribution.hpp"
#include "../detail/law/finite_form.hpp"
#include "../detail/math/probability.hpp"

namespace ziggurat {
namespace detail {

/// Inversion: the value is true if 1 - u < p, for the uniform u that a word stands for.
template <class = on_demand>
struct by_bernoulli_quantile {
  using kernel_value = std::int32_t;

  /// The top 62 bits of 1 - u nearly always decide.
  ZIGGURAT_INLINE static bool value(std::uint64_t word, double p) {
    const auto tail = static_cast<std::int64_t>(~word >> 2);
    const auto threshold = static_cast<std::int64_t>(multiply(p, 0x1p62));
    if (ZIGGURAT_LIKELY(tail != threshold)) {
      return tail < threshold;
    }
    const real rest = real{p} * 0x1p64 - real{static_cast<double>(threshold)} * 4;
    return static_cast<int>(~word % 4) + 0.5 < rest;
  }

  /// Tests 1 - p < u or 1 - u < p, whichever uses the smaller tail of u, which is exact.
  static bool value(probability u, double p) {
    return u.below < 0.5 ? 1 - real{p} < u.below : u.above < p;
  }

  template <std::size_t Count>
  static void draw(const element_block& block, const safe_values& /*safe*/, std::int32_t* out,
                   fallback_mask& fallbacks) {
    simd::dispatch<by_bernoulli_quantile, simd::paths::vectors_only>(block, out, &fallbacks);
  }

  template <class Isa>
  ZIGGURAT_PART static void run(element_block block, std::int32_t* out, fallback_mask* fallbacks) {
    using reals = simd::reals<Isa>;
    for (std::size_t i = 0; i < block.count; i += reals::size) {
      // This is 1 - u to within 2^-53.
      const reals tail =
          units_of(simd::pack<Isa, std::uint64_t>::load(block.words + i) ^ UINT64_MAX);
      const reals gap = tail - reals::load(block.parameters[0] + i);
      (gap.lanes().template as<std::uint64_t>() >> 63).store(out + i);
      fallbacks->add(i, signs(gap - 0x1p-51) ^ signs(gap + 0x1p-51));
    }
  }
};

class bernoulli_law : public law_base<bool> {
 public:
  explicit bernoulli_law(double p = 0.5) : p_{p} {
    check_(enforced, p);
    threshold_ = static_cast<std::int64_t>(multiply(p, 0x1p62));
  }

  [[nodiscard]] double p() const { return p_; }

 protected:
  static constexpr const char* name_ = "bernoulli_distribution";
  using word_method_ = by_bernoulli_quantile<>;

  [[nodiscard]] auto parameters_() const { return list_of(p_); }
  ZIGGURAT_INLINE static bool check_(conditions need, double p) { return need.probability("p", p); }
  static bool least_() { return false; }
  static bool greatest_() { return true; }

  template <class Engine>
  ZIGGURAT_INLINE bool draw_(Engine& engine) const {
    return static_cast<std::int64_t>(next_word(engine) >> 2) < threshold_;
  }
  static by_word_quantile quantile_() { return {}; }
  [[nodiscard]] two_outcomes form_() const { return {p_}; }

 private:
  double p_;
  std::int64_t threshold_ = 0;
};

}  // namespace detail

/// Stands in for std::bernoulli_distribution.
class bernoulli_distribution
    : public detail::distribution_base<bernoulli_distribution, detail::bernoulli_law> {
 public:
  using distribution_base::distribution_base;
};

}  // namespace ziggurat
