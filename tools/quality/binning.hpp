// Holds samples of any law against its distribution function: chi-square, and counts in the tails.
#pragma once

#include <algorithm>
#include <boost/math/distributions/normal.hpp>
#include <cfloat>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "catalogue.hpp"
#include "verdict.hpp"

namespace quality {

class binning {
 public:
  using counts = std::vector<std::uint64_t>;

  /// Any edges give a true test, since the probabilities come from the law. Taking them from a
  /// pilot sample, of a stream that no run uses, only makes the test a sharp one.
  binning(const listed_law& exact, const source& draw, std::size_t bins) {
    std::vector<double> pilot(bins * 256);
    ziggurat::xoshiro256pp_x8 engine{0, UINT64_MAX};
    draw(pilot, engine);
    pilot.erase(std::remove_if(pilot.begin(), pilot.end(), [](double x) { return std::isnan(x); }),
                pilot.end());
    std::sort(pilot.begin(), pilot.end());
    for (std::size_t rank = 0; rank < pilot.size(); ++rank) {
      const std::size_t depth = std::min(rank, pilot.size() - 1 - rank);
      if (rank % 256 == 128 || (depth < 128 && (depth & (depth + 1)) == 0)) {
        edges_.push_back(pilot[rank]);
      }
    }
    for (const double step : {0.5, 1., 2., 4.}) {  // Further out than the pilot reached.
      const double low = pilot.front() - step * (pilot.at(31) - pilot.front());
      const double high = pilot.back() + step * (pilot.back() - pilot.at(pilot.size() - 32));
      for (const double x : {low, high}) {
        if (std::isfinite(x)) {
          edges_.push_back(x);
        }
      }
    }
    std::sort(edges_.begin(), edges_.end());
    edges_.erase(std::unique(edges_.begin(), edges_.end()), edges_.end());
    for (const double edge : edges_) {
      below_.push_back(exact.below(edge));
    }
    below_.push_back(1);
  }

  /// A cell above each edge, one below them all, and a last for values that are not finite.
  [[nodiscard]] counts no_counts() const { return counts(edges_.size() + 2); }

  void add(const std::vector<double>& samples, counts& cells) const {
    constexpr std::size_t abreast = 8;
    std::size_t done = 0;
    for (; done + abreast <= samples.size(); done += abreast) {
      add_abreast(&samples[done], cells, std::make_index_sequence<abreast>{});
    }
    for (; done < samples.size(); ++done) {
      add_abreast(&samples[done], cells, std::make_index_sequence<1>{});
    }
  }

  /// A bin's `left` is the normal score of its lower edge.
  [[nodiscard]] verdict judge(const counts& cells) const {
    const std::uint64_t total = std::accumulate(cells.begin(), cells.end(), std::uint64_t{0});
    const auto count = static_cast<long double>(total);
    verdict result;
    std::vector<bin> bins;
    std::uint64_t seen = 0;
    long double before = 0;
    for (std::size_t cell = 0; cell < below_.size(); before = below_[cell++]) {
      if (bins.empty() ||
          (bins.back().expected >= least_expected && count * (1 - before) >= least_expected)) {
        bins.push_back({quantile(boost::math::normal{},
                                 std::clamp(static_cast<double>(before), 1e-16, 1 - 1e-16)),
                        0, 0});
      }
      bins.back().observed += static_cast<double>(cells[cell]);
      bins.back().expected += static_cast<double>(count * (below_[cell] - before));
      seen += cells[cell];
      const std::size_t depth = std::min(cell, edges_.size() - 1 - cell);
      if (cell < edges_.size() && depth < 12 && depth % 3 == 0) {
        const bool lower = depth == cell;
        result.tails.push_back(
            test_count(edges_[cell], lower, lower ? seen : total - seen, total,
                       static_cast<double>(lower ? below_[cell] : 1 - below_[cell])));
      }
    }
    result.tails.push_back(test_count(DBL_MAX, false, cells.back(), total, 0));
    result.chi_square = test_bins(std::move(bins));
    return result;
  }

 private:
  /// Several searches in step, and without branches: 10^10 of them must not take an hour.
  template <std::size_t... Index>
  void add_abreast(const double* samples, counts& cells,
                   std::index_sequence<Index...> /*all*/) const {
    const double* const edges = edges_.data();
    std::size_t at[sizeof...(Index)]{};
    for (std::size_t size = edges_.size() + 1; size > 1; size -= size / 2) {
      const std::size_t half = size / 2;
      ((at[Index] += static_cast<std::size_t>(edges[at[Index] + half - 1] < samples[Index]) * half),
       ...);
    }
    (++cells[std::isfinite(samples[Index]) ? at[Index] : cells.size() - 1], ...);
  }

  std::vector<double> edges_;
  std::vector<long double> below_;
};

}  // namespace quality
