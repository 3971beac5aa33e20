// Where a law of counts steps, in 128-bit floats, and so the count that each word must give.
#pragma once

#include <algorithm>
#include <cstdint>
#include <deque>
#include <vector>

#include "../../tools/tables/quad.hpp"

using tables::quad;

/// P(X <= count) and P(X > count), and the last word whose count is at most `count`.
struct step {
  std::uint64_t count;
  quad below;
  quad above;

  /// Whether any word falls on each side.
  [[nodiscard]] bool is_inner() const { return below >= 0x1p-65 && above > 0x1p-65; }

  /// The 2^-100 lets a word whose u is exactly `below` count as reached, whatever the rounding.
  [[nodiscard]] std::uint64_t last_word() const {
    if (below < above) {
      return static_cast<std::uint64_t>(below * (1 + quad{0x1p-100}) * 0x1p64 - 0.5);
    }
    // NOLINTNEXTLINE(*-incorrect-roundings): the half is that of a word.
    return ~static_cast<std::uint64_t>(above * (1 - quad{0x1p-100}) * 0x1p64 + 0.5);
  }
};

/// A binomial, or with 0 trials a Poisson of mean `p`.
struct count_case {
  std::uint64_t trials;
  double p;

  [[nodiscard]] quad mean() const { return trials == 0 ? quad{p} : quad{p} * trials; }

  /// Every step that has words on both sides, by a plain sum of the probabilities.
  [[nodiscard]] std::vector<step> steps() const {
    const auto ratio = [this](std::uint64_t k) {
      return (trials == 0 ? quad{p} : static_cast<quad>(trials - k) * p / (1 - quad{p})) / (k + 1);
    };
    auto first = static_cast<std::uint64_t>(mean());
    std::deque<quad> probabilities{1};
    for (std::uint64_t k = first; probabilities.back() > 1e-60; ++k) {
      probabilities.push_back(probabilities.back() * ratio(k));
    }
    while (first > 0 && probabilities.front() > 1e-60) {
      probabilities.push_front(probabilities.front() / ratio(--first));
    }
    std::vector<step> all(probabilities.size());
    quad sum = 0;
    for (std::size_t i = probabilities.size(); i-- > 0; sum += probabilities[i]) {
      all[i] = {first + i, 0, sum};
    }
    quad below = 0;
    for (std::size_t i = 0; i < all.size(); ++i) {
      below += probabilities[i];
      all[i] = {all[i].count, below / sum, all[i].above / sum};
    }
    all.erase(std::remove_if(all.begin(), all.end(), [](const step& s) { return !s.is_inner(); }),
              all.end());
    return all;
  }
};

inline std::uint64_t count_of(const std::vector<step>& steps, std::uint64_t word) {
  const auto next = std::partition_point(steps.begin(), steps.end(),
                                         [word](const step& s) { return s.last_word() < word; });
  return steps.front().count + static_cast<std::uint64_t>(next - steps.begin());
}

/// At most about `most` of them, evenly spread, with the first and the last.
inline std::vector<step> some_of(const std::vector<step>& steps, std::size_t most) {
  std::vector<step> kept;
  for (std::size_t i = 0; i + 1 < steps.size(); i += steps.size() / most + 1) {
    kept.push_back(steps[i]);
  }
  kept.push_back(steps.back());
  return kept;
}
