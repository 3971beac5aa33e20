// A stochastic epidemic over many towns. Each day, each town draws its new cases and its
// recoveries.
#pragma once

#include <cstddef>
#include <cstdint>
#include <numeric>
#include <random>
#include <vector>
#include <ziggurat/each.hpp>

class epidemic {
 public:
  /// Towns of 100 to 10,000 people, with three cases each. A case has so many `contacts` in a day
  /// that are close enough to infect.
  epidemic(std::size_t towns, double contacts)
      : ids_(towns),
        susceptible_(towns),
        infected_(towns, 3),
        cases_(towns),
        recoveries_(towns),
        exposure_(towns),
        risk_(towns) {
    std::iota(ids_.begin(), ids_.end(), 0);
    for (std::size_t i = 0; i < towns; ++i) {
      const auto root = static_cast<int>(10 + i * 37 % 91);
      susceptible_[i] = root * root - 3;
      exposure_[i] = contacts / (root * root);
    }
  }

  /// A town's draws depend on the seed, its id and the day alone. So two runs with one seed share
  /// their luck, and differ only by their parameters.
  void step(std::uint64_t seed, std::uint64_t day) {
    using binomial = ziggurat::binomial_distribution<int>;
    find_risks();
    ziggurat::fill(cases_, ziggurat::keyed{seed, ids_, 2 * day},
                   ziggurat::each<binomial>(susceptible_, risk_));
    ziggurat::fill(recoveries_, ziggurat::keyed{seed, ids_, 2 * day + 1},
                   ziggurat::each<binomial>(infected_, recovery));
    move_people();
  }

  void step_with_std(std::mt19937_64& rng) {
    find_risks();
    for (std::size_t i = 0; i < ids_.size(); ++i) {
      cases_[i] = std::binomial_distribution<int>{susceptible_[i], risk_[i]}(rng);
      recoveries_[i] = std::binomial_distribution<int>{infected_[i], recovery}(rng);
    }
    move_people();
  }

  [[nodiscard]] long infected() const {
    return std::accumulate(infected_.begin(), infected_.end(), 0L);
  }

 private:
  static constexpr double recovery = 0.125;

  void find_risks() {
    for (std::size_t i = 0; i < ids_.size(); ++i) {
      risk_[i] = exposure_[i] * infected_[i];
    }
  }
  void move_people() {
    for (std::size_t i = 0; i < ids_.size(); ++i) {
      susceptible_[i] -= cases_[i];
      infected_[i] += cases_[i] - recoveries_[i];
    }
  }

  std::vector<int> ids_;
  std::vector<int> susceptible_;
  std::vector<int> infected_;
  std::vector<int> cases_;
  std::vector<int> recoveries_;
  std::vector<double> exposure_;
  std::vector<double> risk_;
};
