// Lets the set-up of a sampler ask a slow function for many values in one call.
//
// Each of the set-up's questions depends on earlier answers, so they cannot be listed beforehand.
// But a rehearsal with guessed answers asks many of the same questions. Those are answered in one
// batch, and the set-up starts again. The run that counts has true answers alone, so its tables are
// those of one call at a time: the clock below decides only the speed.
#pragma once

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstddef>
#include <functional>
#include <iterator>
#include <map>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

namespace binding {

class speculative_batch {
 public:
  using one_answer = std::function<double(double)>;
  /// It gives no answers if the function fails for any of the questions.
  using many_answers = std::function<std::vector<double>(const std::vector<double>&)>;

  speculative_batch(one_answer one, many_answers many)
      : one_{std::move(one)}, many_{std::move(many)} {}

  /// `build()` makes the tables, and asks its questions through `ask`.
  template <class Build>
  auto run(Build build) {
    for (;;) {
      start_ = clock::now();
      asked_ = 0;
      guessed_.clear();
      try {
        auto made = build();
        if (guessed_.empty()) {
          return made;
        }
      } catch (const std::invalid_argument&) {
        if (guessed_.empty()) {
          throw;
        }
      } catch (const enough&) {  // The rehearsal has gone far enough.
      }
      settle();
    }
  }

  double ask(double x) {
    asked_ += guessed_.empty() ? 1U : 0U;
    if (const auto found = known_.find(x); found != known_.end()) {
      return found->second;
    }
    if (guessed_.empty()) {
      judge_last_batch();
    }
    if (guessed_.empty() && singles_left_ > 0) {
      --singles_left_;
      const auto before = clock::now();
      const double answer = known_[x] = one_(x);
      const auto spent = clock::now() - before;
      single_time_ = std::min(single_time_, spent);
      start_ += spent;
      return answer;
    }
    if (guessed_.size() >= reach_) {
      throw enough{};
    }
    guessed_.push_back(x);
    return guess(x);
  }

 private:
  using clock = std::chrono::steady_clock;
  struct enough {};

  /// The polynomial through the nearest known points, or the nearest value outside them.
  [[nodiscard]] double guess(double x) const {
    auto above = known_.lower_bound(x);
    if (above == known_.begin() || above == known_.end()) {
      return (above == known_.end() ? std::prev(above) : above)->second;
    }
    auto first = std::prev(above);
    auto last = std::next(above);
    const double nearest = x - first->first < above->first - x ? first->second : above->second;
    first = first == known_.begin() ? first : std::prev(first);
    last = last == known_.end() ? last : std::next(last);
    double sum = 0;
    for (auto own = first; own != last; ++own) {
      double term = own->second;
      for (auto other = first; other != last; ++other) {
        term *= other == own ? 1 : (x - other->first) / (own->first - other->first);
      }
      sum += term;
    }
    return std::isfinite(sum) ? sum : nearest;
  }

  void settle() {
    const std::vector<double> answers = many_(guessed_);
    for (std::size_t i = 0; i < answers.size(); ++i) {
      known_.emplace(guessed_[i], answers[i]);
    }
    batch_ = {asked_, clock::now() - start_};
    singles_left_ = answers.empty() ? (patience_ *= 2) : 0;
  }

  /// A batch that took longer than the calls it spared is followed by single calls, twice as many
  /// each time, and the next is shorter.
  void judge_last_batch() {
    if (const auto last = std::exchange(batch_, std::nullopt)) {
      const std::size_t spared = asked_ - last->first;
      const bool paid = single_time_ * static_cast<clock::rep>(spared) > last->second;
      reach_ = std::clamp<std::size_t>(paid ? 8 * spared : reach_ / 2, 1024, 16384);
      singles_left_ = paid ? 0 : patience_;
      patience_ = paid ? 16 : patience_ * 2;
    }
  }

  one_answer one_;
  many_answers many_;
  std::map<double, double> known_;
  std::vector<double> guessed_;  ///< In this run.
  std::size_t asked_ = 0;        ///< In this run, up to its first guess.
  std::size_t singles_left_ = 4;
  std::size_t patience_ = 16;
  std::size_t reach_ = 1024;  ///< How many guesses a rehearsal may make.
  clock::time_point start_;
  clock::duration single_time_ = std::chrono::hours{1};
  /// How far the run before the last batch came, and what both took.
  std::optional<std::pair<std::size_t, clock::duration>> batch_;
};

}  // namespace binding
