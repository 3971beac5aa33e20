// Table 2 of McFarland's paper, by its own method: generate and sum 10^9 values, median of three.
#include <benchmark/benchmark.h>

#include <ziggurat/ziggurat.hpp>

#include "traditional.hpp"

namespace {

template <class Distribution>
void add_sum(const char* name, Distribution distribution) {
  const auto sum = [=](benchmark::State& state) {
    constexpr int count = 1'000'000'000;
    ziggurat::sfmt19937 engine{1};
    for ([[maybe_unused]] const auto round : state) {
      double total = 0;
      for (int i = 0; i < count; ++i) {
        total += distribution(engine);
      }
      benchmark::DoNotOptimize(total + 1);  // A copy, so that the sum may stay in a register.
    }
    state.SetItemsProcessed(count);
  };
  benchmark::RegisterBenchmark(name, sum)->UseRealTime()->Iterations(1)->Repetitions(3);
}

[[maybe_unused]] const bool added = [] {
  // No method can be faster than the engine's bare words, each converted to a double.
  add_sum("words/sum/ziggurat",
          [](auto& engine) { return static_cast<double>(static_cast<std::int64_t>(engine())); });
  add_sum("normal/sum/ziggurat", [](auto& engine) { return ziggurat::normal(engine); });
  add_sum("normal/sum/256 layers", ziggurat::normal_distribution<double, 256>{});
  add_sum("normal/sum/traditional", traditional::normal{});
  add_sum("exponential/sum/ziggurat", [](auto& engine) { return ziggurat::exponential(engine); });
  add_sum("exponential/sum/256 layers", ziggurat::exponential_distribution<double, 256>{});
  add_sum("exponential/sum/traditional", traditional::exponential{});
  return true;
}();

}  // namespace
