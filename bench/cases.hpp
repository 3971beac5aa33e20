// How a case is timed. A name is a path: density/who/how.
#pragma once

#include <benchmark/benchmark.h>

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace bench {

inline constexpr std::size_t usual_size = 4096;

/// Cases share one array, so that none gains from where its memory lies.
template <class Value>
Value* output(std::size_t size) {
  static std::vector<Value> values;
  if (values.size() < size) {
    values.resize(size);
  }
  return values.data();
}

/// Times `write(first, last)` on `size` values.
template <class Value = double, class Write>
void add(const std::string& name, std::size_t size, Write write) {
  auto* const registered =
      benchmark::RegisterBenchmark(name.c_str(), [=](benchmark::State& state) mutable {
        auto* const first = output<Value>(size);
        for ([[maybe_unused]] const auto round : state) {
          write(first, first + size);
          benchmark::ClobberMemory();
        }
        state.SetItemsProcessed(state.iterations() * static_cast<std::int64_t>(size));
      });
  registered->UseRealTime();
  if (size > 1'000'000) {
    registered->Repetitions(15);
  }
}

/// Times a loop of `distribution(engine)`.
template <class Engine, class Distribution>
void add_calls(const std::string& name, Engine engine, Distribution distribution,
               std::size_t size = usual_size) {
  using Value = decltype(distribution(engine));
  add<Value>(name, size, [=](Value* first, Value* last) mutable {
    for (; first != last; ++first) {
      *first = distribution(engine);
    }
  });
}

}  // namespace bench
