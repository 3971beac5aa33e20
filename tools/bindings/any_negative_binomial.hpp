// The negative binomial of NumPy and of Octave, whose n need not be whole, for those two bindings.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

#include "laws.hpp"

namespace binding::laws {

/// Whether n can be a whole number of successes. Any other n is taken as a gamma's shape.
inline bool is_whole_count(double n) {
  return n >= 1 && n < 0x1p62 && static_cast<double>(static_cast<int64_t>(n)) == n;
}

/// Draws our negative binomial where n is whole, and otherwise the gamma-Poisson of the same pmf.
class any_negative_binomial {
  static constexpr std::size_t part = 256;

  /// A batch's parameters for both laws. Each law gets valid dummies for the other's elements.
  struct split {
    std::array<int64_t, part> k;
    std::array<double, part> p;
    std::array<double, part> mean;
    std::array<double, part> shape;
    std::array<bool, part> is_whole;
    std::size_t wholes = 0;
    parameter_block whole;
    parameter_block other;

    split(const parameter_block& block, std::size_t from, std::size_t count)
        : whole{{k.data(), p.data()}, count, block.fixed},
          other{{mean.data(), shape.data()}, count, block.fixed} {
      for (std::size_t i = 0; i < (block.fixed ? 1 : count); ++i) {
        const double n = static_cast<const double*>(block.data[0])[from + i];
        const double p_success = static_cast<const double*>(block.data[1])[from + i];
        const bool is_whole_n = is_whole[i] = is_whole_count(n);
        k[i] = is_whole_n ? static_cast<int64_t>(n) : 1;
        p[i] = p_success;
        mean[i] = is_whole_n ? 0 : n * ((1 - p_success) / p_success);
        shape[i] = is_whole_n ? 1 : n;
        wholes += is_whole_n ? (block.fixed ? count : 1) : 0;
      }
    }
  };

  template <class Use>
  static void in_parts(const parameter_block& block, Use use) {
    const std::size_t step = block.fixed ? block.count : part;
    std::size_t from = 0;
    do {
      use(split{block, from, std::min(step, block.count - from)}, from);
    } while ((from += step) < block.count);
  }

  static void check(const parameter_block& block) {
    in_parts(block, [](const split& own, std::size_t /*from*/) {
      negative_binomial::check<int64_t>(own.whole);
      gamma_poisson::check<int64_t>(own.other);
    });
  }

  static void write(const parameter_block& block, void* out, words& source) {
    in_parts(block, [&](const split& own, std::size_t from) {
      int64_t* const first = static_cast<int64_t*>(out) + from;
      const std::size_t count = own.whole.count;
      if (own.wholes == count) {
        negative_binomial::write<int64_t>(own.whole, first, source);
      } else if (own.wholes == 0) {
        gamma_poisson::write<int64_t>(own.other, first, source);
      } else {
        write_both(own, first, source);
      }
    });
  }

  static void write_both(const split& own, int64_t* out, words& source) {
    const std::size_t count = own.whole.count;
    std::array<std::uint64_t, part> kept;
    std::array<int64_t, part> others;
    const span<const std::uint64_t> again{source.lend_words(kept.data(), count), count};
    words copies[] = {words{again}, words{again}};
    negative_binomial::write<int64_t>(own.whole, out, copies[0]);
    gamma_poisson::write<int64_t>(own.other, others.data(), copies[1]);
    for (std::size_t i = 0; i < count; ++i) {
      out[i] = own.is_whole[i] ? out[i] : others[i];
    }
  }

 public:
  using value = int64_t;
  template <class Element = value>
  static constexpr law_code code{
      2, {number_type::real64, number_type::real64}, number_type::int64, check, write};
};

}  // namespace binding::laws
