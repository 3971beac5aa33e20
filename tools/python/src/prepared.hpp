#pragma once

#include <functional>

#include "stream.hpp"

namespace binding {

/// A sampler of any law.
struct prepared {
  std::function<void(stream&, const array&)> fill;
};

/// Doubles and integers come by each engine's own kernels. Floats are those doubles, rounded.
template <class Source, class Value>
void fill_from(const Source& source, any_engine& engine, Value* out, std::size_t count) {
  std::visit([&](auto& own) { ziggurat::fill(out, out + count, own, source); }, engine);
}

template <class Value, class Source>
prepared prepared_from(const Source& source) {
  return {[source](stream& own, const array& out) {
    with_data<Value>(out, [&](auto* data) {
      own.use(out.size(), [&](any_engine& engine) { fill_from(source, engine, data, out.size()); });
    });
  }};
}

}  // namespace binding
