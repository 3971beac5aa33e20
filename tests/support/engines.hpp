// Engines that steer the sampler.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>
#include <ziggurat/ziggurat.hpp>

/// Gives the words of a script, and random ones after that.
class scripted_engine : public ziggurat::detail::word_source {
 public:
  void play(const std::vector<std::uint64_t>& script) {
    script_ = script;
    used_ = 0;
  }
  std::uint64_t operator()() { return used_++ < script_.size() ? script_[used_ - 1] : random(); }
  std::uint64_t random() { return rest_(); }
  [[nodiscard]] std::size_t used() const { return used_; }

 private:
  std::vector<std::uint64_t> script_;
  std::size_t used_ = 0;
  ziggurat::sfmt19937 rest_{2016};
};

/// Repeats one word for ever.
struct stuck_engine : ziggurat::detail::word_source {
  std::uint64_t word;
  std::uint64_t operator()() const { return word; }
};

/// Gives Min to Max, without bias.
template <class Result, Result Min, Result Max>
struct ranged_engine {
  using result_type = Result;
  static constexpr Result min() { return Min; }
  static constexpr Result max() { return Max; }

  Result operator()() {
    constexpr std::uint64_t values = std::uint64_t{Max} - Min + 1;
    for (;;) {
      const std::uint64_t word = source();
      if (word / values < UINT64_MAX / values) {
        return static_cast<Result>(Min + word % values);
      }
    }
  }

  ziggurat::sfmt19937 source{7};
};
