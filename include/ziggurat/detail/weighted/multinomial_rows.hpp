// Draws a multinomial for each row of a tile (see row_tile.hpp), for rows.hpp.
//
// Method: the weights are folded down to their sum. Then each fold is undone, and a binomial
// quantile splits the trials of a pair between its two parts. Unlike those of a chain, the
// binomials of one fold do not wait for each other, and no weight is ever subtracted from a sum.
#pragma once

#include <cstddef>
#include <cstdint>

#include "../base/on_demand.hpp"
#include "../each/count_word_methods.hpp"
#include "../method/weights.hpp"
#include "../simd/elementwise.hpp"
#include "row_tile.hpp"

namespace ziggurat::detail {

class multinomial_rows {
 public:
  using amount = std::uint64_t;
  static constexpr const char* entries_name = "weights";
  /// Weights are scaled, so their sum need not fit a double.
  static constexpr bool is_scale_free = true;

  template <class = on_demand>
  ZIGGURAT_NOINLINE static void draw(row_tile<amount>& tile) {
    const int folds = tile.folds();
    for (int number = 0; number < folds; ++number) {
      const tile_fold fold = tile.fold(number);
      simd::elementwise<merge>(fold.pairs, &tile.entries[0], &tile.entries[fold.upper]);
    }
    for (int number = folds; number-- > 0;) {
      const tile_fold fold = tile.fold(number);
      const pairs all{tile.amounts, tile.amounts + fold.upper, tile.entries + fold.upper,
                      tile.words + fold.upper};
      if (is_worth_a_kernel(fold.pairs)) {
        tile.pad_words();
        split_on_vectors(all, fold.pairs);
      } else {
        for (std::size_t i = 0; i < fold.pairs; ++i) {
          all.split(i, all.rarer_count(i));
        }
      }
    }
  }

 private:
  /// Leaves a pair's sum in its lower cell, and the probability of its rarer part in the upper.
  /// That of the likelier part could round to 1. The sign is negative if the rarer part is the
  /// lower.
  struct merge {
    template <class Lanes>
    ZIGGURAT_PART static void at(std::size_t i, double* lowers, double* uppers) {
      using number = typename Lanes::number;
      // No word gives a count at so small a probability. It stands in for 0, which has no sign
      // under -ffast-math, and keeps two weights of 0 from being divided.
      constexpr double least_p = 0x1p-500;
      number lower = Lanes::load(lowers + i);  // Not const, or GCC keeps these in memory.
      number upper = Lanes::load(uppers + i);
      number sum = lower + upper;
      number p = greater(lesser(lower, upper) / greater(sum, number{least_p}), number{least_p});
      Lanes::store(sum, lowers + i);
      Lanes::store(signed_as(p, lower - upper), uppers + i);
    }

    /// By the bits, since a branch would be mispredicted. A difference of -0 counts as positive.
    template <class Number>
    ZIGGURAT_PART static Number signed_as(const Number& p, const Number& difference) {
      return p * with_bits(difference, [](auto& bits) {
               bits = (bits & (bits - 1) & minus_zero_bits<double>) | std::uint64_t{1023} << 52;
             });
    }
  };

  /// The pairs of one fold. Until a pair is split, its trials are in `lower`.
  struct pairs {
    amount* lower;
    amount* upper;
    const double* signed_ps;
    const std::uint64_t* words;

    template <class = on_demand>
    [[nodiscard]] ZIGGURAT_INLINE amount rarer_count(std::size_t i) const {
      return word_method<by_binomial_quantile>::value(words[i], lower[i], magnitude(signed_ps[i]));
    }

    ZIGGURAT_INLINE void split(std::size_t i, amount rarer) const {
      const amount trials = lower[i];
      // The upper part gets `trials - rarer` if p is negative, and else `rarer`, with no branch.
      const amount mirror = 0 - (bit_cast<std::uint64_t>(signed_ps[i]) >> 63);
      const amount moved = (rarer ^ mirror) + ((trials + 1) & mirror);
      upper[i] = moved;
      lower[i] = trials - moved;
    }
  };

  template <class = on_demand>
  ZIGGURAT_NOINLINE static void split_on_vectors(pairs all, std::size_t count) {
    uncleared<filtered_counts<true>> binomials;
    alignas(64) double trials[each_block];
    alignas(64) double ps[each_block];
    alignas(64) std::int32_t rarer[each_block];
    const double* const parameters[] = {trials, ps};
    for (std::size_t done = 0; done < count; done += each_block) {
      const std::size_t size = lesser(count - done, each_block);
      const std::size_t padded = whole_packs(size);
      for (std::size_t i = 0; i < size; ++i) {
        trials[i] = static_cast<double>(all.lower[done + i]);
        ps[i] = magnitude(all.signed_ps[done + i]);
      }
      pad(trials, size, padded, trials[0]);
      pad(ps, size, padded, ps[0]);
      fallback_mask fallbacks;
      binomials.draw<2>({padded, all.words + done, parameters, false}, {}, rarer, fallbacks);
      for (std::size_t i = 0; i < size; ++i) {
        all.split(done + i, static_cast<amount>(rarer[i]));
      }
      fallbacks.visit([&](std::size_t i) {
        if (i < size) {  // Undo this split, whose count was uncertain.
          all.lower[done + i] += all.upper[done + i];
          all.split(done + i, all.rarer_count(done + i));
        }
      });
    }
  }
};

}  // namespace ziggurat::detail
