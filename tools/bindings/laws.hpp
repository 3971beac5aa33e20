// Makes each law of laws.def a type in `binding::laws`, whose `code` the bindings pass to
// columns.hpp. A law is compiled only where its `code` is named.
#pragma once

#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <utility>
#include <ziggurat/each.hpp>

#include "columns.hpp"

namespace binding {

/// The laws that, with fixed parameters, are faster on the engine itself than through `words`. Each
/// costs a copy of its code for every engine.
template <class Law>
inline constexpr bool gains_from_the_engine =
    std::is_same_v<Law, ziggurat::normal_distribution<>> ||
    std::is_same_v<Law, ziggurat::exponential_distribution<>> ||
    std::is_same_v<Law, ziggurat::uniform_distribution<>> ||
    std::is_same_v<Law, ziggurat::uniform_real_distribution<>>;

template <template <class> class Distribution, class Signature>
struct table_law;

template <template <class> class Distribution, class Value, class... Parameters>
struct table_law<Distribution, Value(Parameters...)> {
  using value = Value;
  /// The type that the law draws for an output Element. Floats are drawn as doubles and rounded.
  /// 32-bit counts are drawn as such, so that a mean too large for them is refused.
  template <class Element>
  using drawn_as = std::conditional_t<std::is_integral_v<Value>, Element, Value>;
  template <class Element = Value>
  using distribution = Distribution<drawn_as<Element>>;

  /// Calls `use` with the `ziggurat::each` of this law over a block's parameters.
  template <class Element = Value, class Use>
  static void with_each(const parameter_block& block, Use use) {
    const auto as_each = [&](const Parameters*... data) {
      use(ziggurat::each<distribution<Element>>(
          ziggurat::number_or_array<Parameters>{data, block.count, block.fixed}...));
    };
    spread(block, as_each, std::index_sequence_for<Parameters...>{});
  }

  template <class Element>
  static void check(const parameter_block& block) {
    with_each<Element>(block, [&](const auto& law) { law.check(block.count); });
  }

  template <class Element>
  static void write(const parameter_block& block, void* out, words& source) {
    const span<Element> all{static_cast<Element*>(out), block.count};
    if constexpr (gains_from_the_engine<distribution<Element>>) {
      if (block.fixed && source.engine() != nullptr) {
        const auto on_engine = [&](const Parameters*... data) {
          const auto law = ziggurat::each<distribution<Element>>(*data...);
          std::visit([&](auto& own) { ziggurat::fill(all, own, law); }, *source.engine());
        };
        return spread(block, on_engine, std::index_sequence_for<Parameters...>{});
      }
    }
    with_each<Element>(block, [&](const auto& law) { law.write(0, all.count, all.first, source); });
  }

  template <class Element = Value>
  static constexpr law_code code{sizeof...(Parameters),
                                 {type_of<Parameters>...},
                                 type_of<Element>,
                                 check<drawn_as<Element>>,
                                 write<Element>};

  /// Code that only checks parameters, for uses of the law other than `draw`.
  static constexpr law_code checks{
      sizeof...(Parameters), {type_of<Parameters>...}, type_of<Value>, check<Value>, nullptr};

 private:
  template <class Use, std::size_t... Index>
  static void spread([[maybe_unused]] const parameter_block& block, Use use,
                     std::index_sequence<Index...> /*all*/) {
    use(static_cast<const Parameters*>(block.data[Index])...);
  }
};

namespace classes {
using namespace ziggurat;  // NOLINT(google-build-using-namespace): all but the alias below.
template <class>
using bernoulli_distribution = ziggurat::bernoulli_distribution;
}  // namespace classes

namespace laws {

using std::int64_t;

// NOLINTBEGIN(bugprone-macro-parentheses): these are types.
#define ZIGGURAT_LAW(Value, name, parameters)             \
  template <class Own>                                    \
  using name##_class = classes::name##_distribution<Own>; \
  using name = table_law<name##_class, Value parameters>;
// NOLINTEND(bugprone-macro-parentheses)
#include "laws.def"
#undef ZIGGURAT_LAW

}  // namespace laws
}  // namespace binding
