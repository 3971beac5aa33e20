// Uniform integers between two ends, for `integers` and `choice`.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <stdexcept>

#include "elements.hpp"

namespace binding {

/// The values that a dtype holds, as far as int64 reaches.
struct dtype_range {
  std::int64_t least;
  std::int64_t most;
};

/// Its parameters are low and high. It works modulo 2^64, and so serves unsigned ends too.
class integer_law : public element_law {
 public:
  /// `one_word` is for FastGenerator, and a Generator's rare rejections take further words. `gap`
  /// is 1 if high is left out, and otherwise 0. Without `range`, the caller has checked the ends.
  explicit integer_law(bool one_word, int gap = 0, const dtype_range* range = nullptr)
      : element_law{{2, {number_type::int64, number_type::int64}}, number_type::int64},
        one_word_{one_word},
        gap_{gap},
        range_{range} {}

  void check(const parameter_block& block) const override {
    bool good = true;
    for (std::size_t i = 0; range_ != nullptr && i < depth_of(block); ++i) {
      const std::int64_t low = column_of<std::int64_t>(block, 0)[i];
      const std::int64_t high = column_of<std::int64_t>(block, 1)[i];
      good &= low >= range_->least && (gap_ == 0 ? low <= high : low < high) &&
              high - gap_ <= range_->most;
    }
    if (!good) {
      throw std::invalid_argument{"the ends are out of order, or beyond the dtype"};
    }
  }

  void write(const parameter_block& block, void* out, const block_origin& from) const override {
    auto* const values = static_cast<std::uint64_t*>(out);
    if (!one_word_) {
      word_source source{*from.engine};
      return write_part(block, {values, block.count},
                        [&](const offsets& law, std::size_t /*i*/) { return law(source); });
    }
    words source = from.take(block.count);
    std::array<std::uint64_t, block_length> buffer;
    for (std::size_t done = 0; done < block.count; done += block_length) {
      const std::size_t count = std::min(block_length, block.count - done);
      const std::uint64_t* const taken = source.lend_words(buffer.data(), count);
      write_part(block, {values + done, count}, [=](const offsets& law, std::size_t i) {
        return ziggurat::variate(law, taken[i]);
      });
    }
  }

 private:
  using offsets = ziggurat::uniform_int_distribution<std::uint64_t>;

  template <class Draw>
  void write_part(const parameter_block& block, span<std::uint64_t> out, Draw draw) const {
    const auto* const lows = column_of<std::uint64_t>(block, 0);
    const auto* const highs = column_of<std::uint64_t>(block, 1);
    const auto gap = static_cast<std::uint64_t>(gap_);
    if (block.fixed) {
      const std::uint64_t low = *lows;
      const offsets law{0, *highs - gap - low};
      ZIGGURAT_UNROLL
      for (std::size_t i = 0; i < out.count; ++i) {
        out.first[i] = low + draw(law, i);
      }
    } else {
      for (std::size_t i = 0; i < out.count; ++i) {
        out.first[i] = lows[i] + draw(offsets{0, highs[i] - gap - lows[i]}, i);
      }
    }
  }

  bool one_word_;
  int gap_;
  const dtype_range* range_;
};

}  // namespace binding
