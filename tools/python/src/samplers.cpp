// A sampler of every law of the table, whole or between two bounds.
#include <nanobind/stl/vector.h>

#include <cstdint>
#include <type_traits>
#include <utility>
#include <vector>
#include <ziggurat/truncated.hpp>

#include "laws.hpp"
#include "prepared.hpp"

namespace binding {

/// A law of which only the finished plan (see detail/plan/plan.hpp) is kept. Most laws end in one
/// of a few types of plan, so a sampler of a `planned_law` is compiled once and serves them all.
template <class Plan>
struct planned_law {
  Plan plan;
  ziggurat::detail::interval support;

  [[nodiscard]] ziggurat::detail::interval support_() const { return support; }
};

}  // namespace binding

template <class Plan>
struct ziggurat::detail::plan<binding::planned_law<Plan>, void> : Plan {
  explicit plan(const binding::planned_law<Plan>& given) : Plan{given.plan}, law_{given} {}

  [[nodiscard]] const binding::planned_law<Plan>& law() const { return law_; }

 private:
  binding::planned_law<Plan> law_;
};

namespace binding {
namespace {

namespace detail = ziggurat::detail;

template <class Value, class Law>
prepared sampler_of(const Law& law) {
  return {[sampler = ziggurat::sampler{law}](stream& own, const array& out) {
    with_data<Value>(out, [&](auto* data) {
      own.use(out.size(),
              [&](any_engine& engine) { fill_from(sampler, engine, data, out.size()); });
    });
  }};
}

template <class Value, class Plan>
ZIGGURAT_NOINLINE prepared sampler_of_plan(const Plan& plan, const detail::interval& support) {
  return sampler_of<Value>(planned_law<Plan>{plan, support});
}

/// `make_plan()` gives the plan that a sampler of the law would have.
template <class Value, class Law, class MakePlan>
prepared prepare_law(const Law& law, [[maybe_unused]] MakePlan make_plan) {
  using Plan = decltype(make_plan());
  using by_slopes = detail::count_slope_plan<Value>;
  using by_tables =
      detail::piece_plan<Value,
                         std::conditional_t<std::is_integral_v<Value>, detail::count_tables<Value>,
                                            detail::layer_tables<Value>>>;
  if constexpr (std::is_base_of_v<by_slopes, Plan>) {
    return sampler_of_plan<Value, by_slopes>(make_plan(), detail::access::support(law));
  } else if constexpr (std::is_base_of_v<by_tables, Plan>) {
    return sampler_of_plan<Value, by_tables>(make_plan(), detail::access::support(law));
  } else {
    return sampler_of<Value>(law);
  }
}

template <class Law, class Value, class... Parameters>
prepared law_sampler(const std::vector<Value>& bounds, Parameters... given) {
  const Law law(given...);
  if (bounds.empty()) {
    return prepare_law<Value>(law, [&] { return detail::plan<Law>{law}; });
  }
  const ziggurat::truncated part{law, bounds.at(0), bounds.at(1)};
  return prepare_law<Value>(part, [&] { return detail::plan_for(part); });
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
    return sampler_of<int64_t>(ziggurat::discrete_distribution<int64_t>{std::move(weights)});
  });
}

}  // namespace binding
