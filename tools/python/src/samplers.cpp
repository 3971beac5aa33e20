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
void bind(nb::module_& samplers, const char* name, Value (* /*types*/)(Parameters...)) {
  samplers.def(name, [](const std::vector<Value>& bounds, Parameters... given) {
    const typename Law::template distribution<> law(given...);
    if (bounds.empty()) {
      return prepared_from<Value>(ziggurat::sampler{law});
    }
    return prepared_from<Value>(
        ziggurat::sampler{ziggurat::truncated{law, bounds.at(0), bounds.at(1)}});
  });
}

}  // namespace

void bind_samplers(nb::module_& module) {
  using std::int64_t;
  nb::module_ samplers = module.def_submodule("samplers");
  // NOLINTBEGIN(bugprone-macro-parentheses): these are types.
#define ZIGGURAT_LAW(Value, name, parameters) \
  bind<laws::name>(samplers, #name, static_cast<Value(*) parameters>(nullptr));
  // NOLINTEND(bugprone-macro-parentheses)
#include "laws.def"
#undef ZIGGURAT_LAW
  module.def("weighted_index", [](std::vector<double> weights) {
    return prepared_from<int64_t>(
        ziggurat::sampler{ziggurat::discrete_distribution<int64_t>{std::move(weights)}});
  });
}

}  // namespace binding
