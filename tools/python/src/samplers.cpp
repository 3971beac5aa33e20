// A sampler of every law of the table, whole or between two bounds.
#include <nanobind/stl/vector.h>

#include <cstdint>
#include <utility>
#include <vector>
#include <ziggurat/truncated.hpp>

#include "laws.hpp"
#include "prepared.hpp"

namespace binding {
namespace {

template <class Law, class Value, class... Parameters>
prepared law_sampler(const std::vector<Value>& bounds, Parameters... given) {
  const Law law(given...);
  return bounds.empty()
             ? prepared_from<Value>(law)
             : prepared_from<Value>(ziggurat::truncated{law, bounds.at(0), bounds.at(1)});
}

template <class Law, class Value, class... Parameters>
void bind_sampler(nb::module_& samplers, const char* name, Value (* /*types*/)(Parameters...)) {
  samplers.def(name, law_sampler<typename Law::template distribution<>, Value, Parameters...>);
}

}  // namespace

void bind_samplers(nb::module_& module) {
  using std::int64_t;
  nb::module_ samplers = module.def_submodule("samplers");
  // NOLINTBEGIN(bugprone-macro-parentheses): these are types.
#define ZIGGURAT_LAW(Value, name, parameters) \
  bind_sampler<laws::name>(samplers, #name, static_cast<Value(*) parameters>(nullptr));
  // NOLINTEND(bugprone-macro-parentheses)
#include "laws.def"
#undef ZIGGURAT_LAW
  module.def("weighted_index", [](std::vector<double> weights) {
    return prepared_from<int64_t>(ziggurat::discrete_distribution<int64_t>{std::move(weights)});
  });
}

}  // namespace binding
