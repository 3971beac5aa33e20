// Draws one index from each row of weights or logits by inversion, for `categorical` and
// `log_categorical`: the first index whose running sum reaches u times the row's sum.
//
// Short rows are processed side by side, one in each lane. A long row is vectorised along its
// length. The order of every sum depends on the row's length alone, so all paths agree.
#pragma once

#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <utility>

#include "../each/block.hpp"
#include "../each/column.hpp"
#include "../law/standard_variates.hpp"
#include "../method/weights.hpp"
#include "../simd/elementwise.hpp"
#include "plain_row.hpp"
#include "weight_checks.hpp"

namespace ziggurat::detail {

/// Turns a row's entries into weights, scaled by its greatest so that their sum cannot overflow.
template <bool Logits, class Number>
class row_weights {
 public:
  ZIGGURAT_INLINE explicit row_weights(const Number& greatest)
      : key_{Logits ? greatest : moderating_scale(abs(greatest))} {}

  ZIGGURAT_PART Number operator()(const Number& entry) const {
    if constexpr (Logits) {
      // Halved, so that the difference cannot overflow. Under exp(-600) of the greatest is 0.
      const Number log_weight = greater(entry * 0.5 - key_ * 0.5, Number{-350}) * 2;
      return if_negative(log_weight + 600, Number{0}, moderate_exp(log_weight));
    } else {
      return entry * key_;
    }
  }

 private:
  Number key_;
};

/// How many short rows are taken together.
inline constexpr std::size_t rows_abreast = 32;

template <bool Logits>
struct short_rows_kernel {
  /// Replaces each of `rows_abreast` uniforms by its row's index.
  template <class Isa>
  ZIGGURAT_PART static void run(const double* entries, std::size_t length, double* uniforms) {
    using lanes = simd::lanes_of<Isa>;
    using number = typename lanes::number;
    alignas(64) double sums[short_row][lanes::size];
    for (std::size_t row = 0; row < rows_abreast; row += lanes::size) {
      const double* const first = entries + row * length;
      number greatest = lanes::load(first, length);
      for (std::size_t i = 0; i < length; ++i) {
        const number entry = lanes::load(first + i, length);
        lanes::store(entry, sums[i]);
        greatest = greater(greatest, entry);
      }
      const row_weights<Logits, number> weight{greatest};
      number sum = 0;
      for (std::size_t i = 0; i < length; ++i) {
        sum = sum + weight(lanes::load(sums[i]));
        lanes::store(sum, sums[i]);
      }
      const number share = sum * lanes::load(uniforms + row);
      number index = 0;
      for (std::size_t i = 0; i + 1 < length; ++i) {
        index = index + if_negative(lanes::load(sums[i]) - share, number{1}, number{0});
      }
      lanes::store(index, uniforms + row);
    }
  }
};

template <bool Logits>
struct long_row_kernel {
  /// Writes the weights of `count` entries, a multiple of `strands`, and returns their sum. A
  /// strand is a partial sum of every eighth weight.
  template <class Isa>
  ZIGGURAT_PART static double run(const double* entries, std::size_t count, double greatest,
                                  double* weights) {
    using lanes = simd::lanes_of<Isa>;
    using number = typename lanes::number;
    const row_weights<Logits, number> weight{greatest};
    double sums[strands];
    for (std::size_t strand = 0; strand < strands; strand += lanes::size) {
      number sum = 0;
      for (std::size_t i = strand; i < count; i += strands) {
        const number own = weight(lanes::load(entries + i));
        lanes::store(own, weights + i);
        sum = sum + own;
      }
      lanes::store(sum, sums + strand);
    }
    return sum_of_strands(sums);
  }
};

/// Entries is a column (see each/column.hpp) that has passed `check_rows`.
template <bool Logits, class Entries>
class row_choice {
 public:
  row_choice(Entries entries, std::size_t length) : entries_{std::move(entries)}, length_{length} {}

  /// Calls `put` with each row's index in turn.
  template <class Engine, class Put>
  void draw(std::size_t rows, Engine& engine, Put put) const {
    if (length_ > short_row || rows < fewest_for_a_kernel) {
      for (std::size_t row = 0; row < rows; ++row) {
        put(in_one_row(row * length_, next_unit(engine)));
      }
      return;
    }
    alignas(64) double buffer[rows_abreast * short_row];
    double found[rows_abreast];
    for (std::size_t row = 0; row < rows; row += rows_abreast) {
      const std::size_t count = lesser(rows - row, rows_abreast);
      for (std::size_t i = 0; i < rows_abreast; ++i) {
        found[i] = i < count ? value_of(next_unit(engine)) : 0.5;
      }
      simd::dispatch<short_rows_kernel<Logits>, simd::paths::up_to_avx2>(
          read(row * length_, count * length_, rows_abreast * length_, buffer), length_, &found[0]);
      for (std::size_t i = 0; i < count; ++i) {
        put(static_cast<std::size_t>(static_cast<int>(found[i])));
      }
    }
  }

 private:
  /// Returns the index in the row that starts at `from`.
  [[nodiscard]] std::size_t in_one_row(std::size_t from, real u) const {
    if constexpr (!Logits) {
      if (const plain_row row{entries_, from, length_}; row.is_moderate()) {
        return row.index_of(u);
      }
    }
    if (length_ > short_row) {
      return in_long_row(from, u);
    }
    std::size_t index = 0;
    weigh(from, length_, greatest_from(from),
          [&](std::size_t, const double* weights, std::size_t count, real) {
            index = plain_row{weights, 0, count}.index_of(u);
            return true;
          });
    return index;
  }

  /// Entries as doubles, and then the filler up to `padded`.
  const double* read(std::size_t from, std::size_t count, std::size_t padded, double* buffer,
                     double filler = 0) const {
    const double* const found = read_block<double>(entries_, from, count, padded, true, buffer);
    pad(buffer, count, padded, filler);
    return found;
  }

  /// Calls `use(offset, weights, count, their sum)` for each block of a group, until it is true.
  template <class Use>
  void weigh(std::size_t from, std::size_t size, double greatest, Use use) const {
    using kernel = long_row_kernel<Logits>;
    alignas(64) double buffer[each_block];
    alignas(64) double weights[each_block];
    for (std::size_t done = 0; done < size; done += each_block) {
      const std::size_t count = lesser(size - done, each_block);
      const std::size_t padded = (count + strands - 1) / strands * strands;
      const real sum = simd::dispatch<kernel, simd::paths::up_to_avx2>(
          read(from + done, count, padded, buffer, Logits ? -infinite() : 0), padded, greatest,
          &weights[0]);
      if (use(done, weights, count, sum)) {
        return;
      }
    }
  }

  [[nodiscard]] double greatest_from(std::size_t from) const {
    alignas(64) double buffer[each_block];
    auto greatest = static_cast<double>(entries_[from]);
    for (std::size_t done = 0; done < length_; done += each_block) {
      const std::size_t count = lesser(length_ - done, each_block);
      double extremes[2];
      simd::dispatch<simd::extremes_kernel, simd::paths::all>(
          read(from + done, count, count, buffer), count, &extremes[0]);
      greatest = greater(greatest, extremes[1]);
    }
    return greatest;
  }

  [[nodiscard]] std::size_t in_long_row(std::size_t from, real u) const {
    const double greatest = greatest_from(from);
    const std::size_t span = ((length_ - 1) / (most_groups * short_row) + 1) * short_row;
    const std::size_t groups = (length_ - 1) / span + 1;
    const auto weigh_group = [&](std::size_t group, auto use) {
      this->weigh(from + group * span, lesser(span, length_ - group * span), greatest, use);
    };
    double sums[most_groups]{};
    real total = 0;
    for (std::size_t group = 0; group < groups; ++group) {
      real sum = 0;
      weigh_group(group, [&](std::size_t, const double*, std::size_t, real part) {
        sum += part;
        return false;
      });
      sums[group] = value_of(sum);
      total += sum;
    }
    real share = total * u;
    std::size_t group = 0;
    if (!spend(share, sums, 0, groups, group)) {
      share = sums[group];
    }
    std::size_t index = 0;
    weigh_group(group, [&](std::size_t offset, const double* weights, std::size_t count, real) {
      std::size_t own = count;
      const bool found = spend(share, weights, 0, count, own);
      index = own < count ? offset + own : index;
      return found;
    });
    return group * span + index;
  }

  Entries entries_;
  std::size_t length_;
};

/// Checks a row and draws its index: for logits, and for weights that `plain_row` cannot take.
template <bool Logits, class Entries, class Engine>
ZIGGURAT_NOINLINE std::size_t choose_in_checked_row(Entries entries, Engine& engine) {
  std::size_t index = 0;
  row_choice<Logits, Entries>{entries, check_rows<Logits>(entries, 1)}.draw(
      1, engine, [&](std::size_t i) { index = i; });
  return index;
}

/// The body of `draw::categorical` and `draw::log_categorical`. A moderate sum of weights that have
/// no sign bit shows that all are valid, so those need no other check.
template <bool Logits, class Range, class Engine>
ZIGGURAT_INLINE std::size_t choose_in_one_row(Range& range, Engine& engine) {
  require_engine<Engine>();
  if constexpr (is_engine<Engine>) {
    const auto entries = view_of(range);
    if constexpr (!Logits) {
      if (const plain_row row{entries, 0, entries.size}; ZIGGURAT_LIKELY(row.is_moderate())) {
        return row.index_of(next_unit(engine));
      }
    }
    return choose_in_checked_row<Logits>(entries, engine);
  } else {
    return 0;
  }
}

}  // namespace ziggurat::detail
