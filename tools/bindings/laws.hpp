// The laws of laws.def, as types in `binding::laws`, and the code of each. A law is compiled only
// where its `code` is named.
#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <type_traits>
#include <utility>
#include <ziggurat/each.hpp>

#include "columns.hpp"

namespace binding {

/// Something that gives a law's `variate` of each word, but sooner than `each` does. A few laws
/// have one, at parameters where no value can overflow.
inline auto short_cut(const ziggurat::normal_distribution<>& law) {
  const bool suits = std::abs(law.mean()) < 1e300 && law.stddev() > 1e-290 && law.stddev() < 1e300;
  return suits ? std::optional{ziggurat::sampler{law}} : std::nullopt;
}
inline auto short_cut(const ziggurat::exponential_distribution<>& law) {
  const bool suits = law.lambda() > 1e-280 && law.lambda() < 1e280;
  return suits ? std::optional{ziggurat::sampler{law}} : std::nullopt;
}
inline auto short_cut(const ziggurat::uniform_distribution<>& law) {
  return std::optional{ziggurat::sampler{law}};
}
inline auto short_cut(const ziggurat::uniform_real_distribution<>& law) {
  return std::optional{law};
}

template <class Law, class = void>
inline constexpr bool has_short_cut = false;
template <class Law>
inline constexpr bool has_short_cut<Law, std::void_t<decltype(binding::short_cut(Law{}))>> = true;

template <template <class> class Distribution, class Signature>
struct table_law;

template <template <class> class Distribution, class Value, class... Parameters>
struct table_law<Distribution, Value(Parameters...)> {
  using value = Value;
  /// Floats are the doubles, rounded. 32-bit counts have a law of their own, which refuses a mean
  /// that they cannot hold.
  template <class Element>
  using drawn_as = std::conditional_t<std::is_integral_v<Value>, Element, Value>;
  template <class Element = Value>
  using distribution = Distribution<drawn_as<Element>>;

  /// Calls `use` with `each` of the law, for a block.
  template <class Element = Value, class Use>
  static void with_each(const parameter_block& block, Use use) {
    const auto as_each = [&](const Parameters*... data) {
      use(ziggurat::each<distribution<Element>>(
          ziggurat::detail::either_view<Parameters>{data, block.count, block.fixed}...));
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
    if (block.fixed && source.engine() != nullptr && take_short_cut(block, all, *source.engine())) {
      return;
    }
    with_each<Element>(block, [&](const auto& law) { ziggurat::fill(all, source, law); });
  }

  template <class Element = Value>
  static constexpr law_code code{sizeof...(Parameters),
                                 {type_of<Parameters>...},
                                 type_of<Element>,
                                 check<drawn_as<Element>>,
                                 write<Element>};

  /// Code that only checks, for whatever else is done with the law.
  static constexpr law_code checks{
      sizeof...(Parameters), {type_of<Parameters>...}, type_of<Value>, check<Value>, nullptr};

 private:
  template <class Element>
  static bool take_short_cut([[maybe_unused]] const parameter_block& block,
                             [[maybe_unused]] span<Element> out,
                             [[maybe_unused]] any_engine& engine) {
    bool taken = false;
    if constexpr (has_short_cut<distribution<Element>>) {
      const auto take = [&](const Parameters*... data) {
        const auto draw = short_cut(distribution<Element>(*data...));
        taken = draw.has_value();
        if (taken) {
          std::visit([&](auto& own) { ziggurat::fill(out, own, *draw); }, engine);
        }
      };
      spread(block, take, std::index_sequence_for<Parameters...>{});
    }
    return taken;
  }

  template <class Use, std::size_t... Index>
  static void spread([[maybe_unused]] const parameter_block& block, Use use,
                     std::index_sequence<Index...> /*all*/) {
    use(static_cast<const Parameters*>(block.data[Index])...);
  }
};

namespace classes {
using namespace ziggurat;  // NOLINT(google-build-using-namespace): all but this one.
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
