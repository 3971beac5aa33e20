// Zipf's law, or the zeta law where n is the type's greatest value.
//
//     P(k) = k^-exponent / (the sum of those),    k = 1, ..., n
//
// Method: rejection. The envelope is flat in each octave, 2^e to 2^(e + 1) - 1, so the octaves'
// areas are geometric. The proposal is uniform in its octave, with every one of its bits random.
#pragma once

#include <cstdint>
#include <limits>

#include "../detail/law/count_law.hpp"
#include "../detail/law/monotone_form.hpp"
#include "../detail/law/standard_variates.hpp"

namespace ziggurat {
namespace detail {

class zipf_method {
 public:
  zipf_method() = default;

  ZIGGURAT_INLINE zipf_method(real exponent, std::uint64_t last)
      : exponent_{lesser<real>(exponent, 0x1p900)},
        last_{last},
        octaves_{static_cast<std::uint32_t>(bit_length(last))},
        rate_{(exponent_ - 1) * ln2},
        scale_{abs(rate_) < 0x1p-8 ? 0 : 1 / abs(rate_)} {}

  template <class Engine>
  ZIGGURAT_INLINE std::uint64_t operator()(Engine& engine) const {
    for (;;) {
      std::uint32_t step = 0;
      real decay = 0;
      if (scale_ > 0) {
        // A geometric variate is memoryless, so modulo `octaves_` it is a truncated geometric.
        step = static_cast<std::uint32_t>(value_of(next_exponential(engine) * scale_));
        step = step < octaves_ ? step : step % octaves_;
      } else {
        // So slow a decay would lose digits above. Pick uniformly, and add the decay to the test.
        step = static_cast<std::uint32_t>(next_below(engine, octaves_));
        decay = abs(rate_) * step;
      }
      const std::uint32_t octave = rate_ < 0 ? octaves_ - 1 - step : step;
      const std::uint64_t digits = next_word(engine) | std::uint64_t{1} << 63;
      const std::uint64_t k = digits >> (63 - octave);
      const real excess =
          real{static_cast<double>(static_cast<std::int64_t>(k << (63 - octave) << 1 >> 1))} *
          0x1p-63;
      if (next_exponential(engine) >= decay + exponent_ * log(1 + excess) && k <= last_) {
        return k;
      }
    }
  }

 private:
  real exponent_{};
  std::uint64_t last_ = 1;
  std::uint32_t octaves_ = 1;
  real rate_{};   ///< Each octave's area is exp(-rate_) times that of the one before.
  real scale_{};  ///< 1 / |rate_|, or 0 if the rate is near 0.
};

template <class Int>
class zipf_law : public count_law<Int> {
 public:
  explicit zipf_law(double exponent = 2, Int n = (std::numeric_limits<Int>::max)())
      : exponent_{exponent}, n_{n} {
    check_(enforced, exponent, n);
    method_ = {exponent, static_cast<std::uint64_t>(n)};
  }

  [[nodiscard]] double exponent() const { return exponent_; }
  [[nodiscard]] Int n() const { return n_; }

 protected:
  static constexpr const char* name_ = "zipf_distribution";
  using word_method_ = by_side_stream;
  static constexpr const char* integer_names_[] = {"", "n"};

  [[nodiscard]] auto parameters_() const { return list_of(exponent_, n_); }
  ZIGGURAT_INLINE static bool check_(conditions need, double exponent, Int n) {
    return need.not_negative("exponent", exponent) && need.that(n > 0, "n", "positive", n);
  }
  static Int least_() { return 1; }
  [[nodiscard]] Int greatest_() const { return n_; }

  template <class Engine>
  ZIGGURAT_INLINE Int draw_(Engine& engine) const {
    return static_cast<Int>(method_(engine));
  }

  [[nodiscard]] auto curve_() const { return form_(); }
  [[nodiscard]] auto form_() const {
    const real exponent = lesser(exponent_, 0x1p900);
    return monotone_form_of(
        {1, static_cast<std::uint64_t>(n_), 1},
        [=](std::uint64_t k) { return exp(-exponent * log1p(1 / real{static_cast<double>(k)})); },
        [=](count_step step) { return exponent * step.log_growth(0); });
  }

 private:
  double exponent_;
  Int n_;
  zipf_method method_{};
};

}  // namespace detail

/// The counts from 1 to n, with probabilities in proportion to k^-exponent.
template <class Int = int>
class zipf_distribution
    : public detail::distribution_base<zipf_distribution<Int>,
                                       detail::zipf_law<detail::integer_t<Int>>> {
 public:
  using zipf_distribution::distribution_base::distribution_base;
};

template <class First>
zipf_distribution(First) -> zipf_distribution<detail::deduced_t<First, int>>;
template <class Exponent, class Int>
zipf_distribution(Exponent, Int) -> zipf_distribution<Int>;

}  // namespace ziggurat
