// Shuffles, and samples without replacement.
#include <cstddef>
#include <cstdint>
#include <unordered_map>
#include <ziggurat/shuffle.hpp>
#include <ziggurat/weighted.hpp>

#include "stream.hpp"

namespace binding {
namespace {

using index = std::int64_t;

/// An engine that lets a signal end a long call. It is used without the GIL.
template <class Engine>
struct heedful {
  using result_type = typename Engine::result_type;
  static constexpr result_type min() { return Engine::min(); }
  static constexpr result_type max() { return Engine::max(); }

  Engine& engine;
  std::uint32_t calls = 0;

  result_type operator()() {
    if (++calls % (1U << 21) == 0) {
      heed_signals_without_gil();
    }
    return engine();
  }
};

template <class Action>
void with_engine(stream& own, std::size_t size, Action action) {
  own.visit(size, [&](auto& engine) {
    heedful<std::decay_t<decltype(engine)>> source{engine};
    action(source);
  });
}

/// Shuffles each row of `length` items.
void shuffle_rows(stream& own, const array& items, std::size_t length) {
  auto* const first = data_of<index>(items);
  with_engine(own, items.size(), [&](auto& engine) {
    for (std::size_t done = 0; length > 0 && done + length <= items.size(); done += length) {
      ziggurat::shuffle(first + done, first + done + length, engine);
    }
  });
}

/// The first steps of a shuffle of 0 to `size` - 1, with only the moved items in memory.
void distinct(stream& own, const array& out, index size) {
  auto* const first = data_of<index>(out);
  std::unordered_map<index, index> moved{out.size()};
  const auto item = [&](index place) {
    const auto found = moved.find(place);
    return found == moved.end() ? place : found->second;
  };
  with_engine(own, out.size(), [&](auto& engine) {
    for (index i = 0; i < static_cast<index>(out.size()); ++i) {
      const index place = ziggurat::uniform_int_distribution{i, size - 1}(engine);
      first[i] = item(place);
      moved[place] = item(i);
    }
  });
}

void weighted_sample(stream& own, const array& out, const input& weights) {
  const span<index> indices{data_of<index>(out), out.size()};
  const span<const double> all{data_of<const double>(weights), weights.size()};
  with_engine(own, weights.size(),
              [&](auto& engine) { ziggurat::weighted_sample(indices, all, engine); });
}

}  // namespace

void bind_orders(nb::module_& module) {
  module.def("shuffle_rows", shuffle_rows, nb::arg(), nb::arg().noconvert(), nb::arg());
  module.def("distinct", distinct, nb::arg(), nb::arg().noconvert(), nb::arg());
  module.def("weighted_sample", weighted_sample, nb::arg(), nb::arg().noconvert(), nb::arg());
}

}  // namespace binding
