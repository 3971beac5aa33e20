// Turns one word into one value by a law's word method (see law/word_method.hpp), for `variate`,
// `draw::` and `each`. The traits here say which laws and sources each.hpp accepts.
#pragma once

#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <utility>

#include "../base/config.hpp"
#include "../base/record.hpp"
#include "../engine/split_mix.hpp"
#include "../law/bulk.hpp"
#include "../law/curve.hpp"
#include "../math/saturated.hpp"
#include "count_word_methods.hpp"
#include "formula_method.hpp"
#include "noncentral_word_method.hpp"
#include "word_polya_gamma.hpp"

namespace ziggurat::detail {

template <class Distribution>
using word_method_of = word_method<typename access::word_method<Distribution>::type>;

/// A null pointer to a record of a law's parameters, which names the types and copies nothing.
template <class Distribution>
auto parameter_types(const Distribution& law) {
  return access::parameters(law)([](const auto&... each) {
    return static_cast<record<std::decay_t<decltype(each)>...>*>(nullptr);
  });
}
template <class Distribution>
using parameter_types_t = decltype(parameter_types(std::declval<const Distribution&>()));

/// `numeric_parameters` counts the parameters of a law that `each` takes. For any other type it is
/// this.
inline constexpr std::size_t not_numeric = SIZE_MAX;

template <class Value, class Indices, class... Parameters>
constexpr std::size_t count_numeric(const indexed_record<Indices, Parameters...>* /*types*/) {
  return (std::is_arithmetic_v<Parameters> && ... && std::is_arithmetic_v<Value>)
             ? sizeof...(Parameters)
             : not_numeric;
}

template <class Type, bool = is_scalar_law<Type>>
inline constexpr std::size_t numeric_parameters = not_numeric;
template <class Law>
inline constexpr std::size_t numeric_parameters<Law, true> =
    count_numeric<typename Law::result_type>(parameter_types_t<Law>{});

/// Whether a source takes one word for each value, as `keyed` needs. A sampler that makes two
/// values from a word is the only kind that cannot be called while const.
template <class Source>
inline constexpr bool takes_one_word = is_each<Source> ||
                                       (is_sampler<Source> && is_own_source<Source> &&
                                        std::is_invocable_v<const Source&, word_stream&>);

/// Whether a type converts to a word, but cannot fill all its bits.
template <class Number>
inline constexpr bool is_no_word = std::is_floating_point_v<Number> ||
                                   (std::is_integral_v<Number> && sizeof(Number) < 8);

template <class Distribution, std::size_t Index>
using parameter_t =
    std::decay_t<decltype(field<Index>(*std::declval<parameter_types_t<Distribution>>()))>;

/// The constructor's default for a parameter.
template <class Distribution, std::size_t Index>
parameter_t<Distribution, Index> default_parameter() {
  const Distribution law{};
  return access::parameters(law)(
      [](auto... each) { return field<Index>(record<decltype(each)...>{{each}...}); });
}

/// The condition on a number that is given for a parameter, before it is converted to that one's
/// type.
template <class Distribution, std::size_t Index, class Number>
ZIGGURAT_INLINE bool check_whole([[maybe_unused]] conditions need, [[maybe_unused]] Number x) {
  if constexpr (std::is_integral_v<parameter_t<Distribution, Index>>) {
    return need.that(is_value_of<parameter_t<Distribution, Index>>(x),
                     access::integer_name<Distribution>(Index),
                     std::is_integral_v<typename Distribution::result_type>
                         ? "a whole number that the result type holds"
                         : "a whole number that 64 bits hold",
                     x);
  } else {
    return true;
  }
}

/// Converts a method's result to the law's type: rounded inside the support, or saturated.
template <class Value, class Number>
ZIGGURAT_INLINE Value result_of(Number found, [[maybe_unused]] const interval& support) {
  if constexpr (std::is_floating_point_v<Value>) {
    return round_inside<Value>(found, support);
  } else {
    return saturated<Value>(found);
  }
}

/// What a Method gives for a word, or for a `probability`, with the parameters of a distribution.
template <class Method, class Distribution, class Uniform>
ZIGGURAT_INLINE auto value_by(const Distribution& law, Uniform u) {
  return access::parameters(law)(
      [u](auto... parameters) { return Method::value(u, parameters...); });
}

/// The Evaluator (see each_writer.hpp) of `variate`, `draw::` and `each`.
template <class Distribution>
class variate_evaluator {
  using Value = typename Distribution::result_type;
  using method = word_method_of<Distribution>;
  using curve = decltype(access::curve(std::declval<const Distribution&>()));

 public:
  using kernel = std::conditional_t<std::is_base_of_v<by_side_stream, method>, void, method>;

  /// Whether a word's value comes from the distribution's own call. That is so for
  /// `by_side_stream`, and for `uniform` and `uniform_real`, whose calls give their formula's value
  /// more quickly.
  static constexpr bool runs_own_method = std::is_void_v<kernel> ||
                                          std::is_same_v<curve, uniform_curve> ||
                                          std::is_same_v<curve, one_word_method>;
  static constexpr bool has_set_up = runs_own_method;

  ZIGGURAT_INLINE explicit variate_evaluator(const Distribution& law) : law_{law} {}

  ZIGGURAT_INLINE Value operator()(std::uint64_t word) const {
    if constexpr (runs_own_method) {
      word_stream stream{word};
      return law_(stream);
    } else if constexpr (std::is_base_of_v<with_set_up, method>) {
      return saturated<Value>(method::value_of_law(word, law_));
    } else {
      return result_of<Value>(value_by<method>(law_, word), access::support(law_));
    }
  }

  /// The same from parameters, for the word that `next()` gives. That is called only once they have
  /// been checked, if they need to be. A distribution is built only to run its own method.
  template <bool Checks, class Next, class... Parameters>
  ZIGGURAT_INLINE static Value from_parameters(Next next, Parameters... parameters) {
    if constexpr (!runs_own_method) {
      if constexpr (Checks) {
        access::check<Distribution>(enforced, parameters...);
      }
      return result_of<Value>(method::value(next(), parameters...),
                              access::support_for<Distribution>(parameters...));
    } else {
      if constexpr (std::is_base_of_v<with_short_way, method>) {
        if (method::has_short_way(parameters...)) {
          return method::short_way(next(), parameters...);
        }
      }
      const Distribution law(parameters...);
      return variate_evaluator{law}(next());
    }
  }

  template <class... Parameters>
  ZIGGURAT_INLINE static Value value_for(std::uint64_t word, Parameters... parameters) {
    return from_parameters<false>([word] { return word; }, parameters...);
  }

 private:
  const Distribution& law_;
};

template <class Engine>
struct word_taker {
  Engine& engine;
  ZIGGURAT_INLINE std::uint64_t operator()() const { return next_word(engine); }
};

/// Checks the numbers, and only then takes the engine's next word for its `variate`.
template <class Distribution, class Engine, std::size_t... Index, class... Numbers>
ZIGGURAT_INLINE typename Distribution::result_type draw_checked(
    Engine& engine, std::index_sequence<Index...> /*all*/, Numbers... numbers) {
  (check_whole<Distribution, Index>(enforced, numbers), ...);
  return variate_evaluator<Distribution>::template from_parameters<true>(
      word_taker<Engine>{engine}, pinned_cast<parameter_t<Distribution, Index>>(numbers)...);
}

/// The body of each law's function in draw.hpp. A wrong type gets one readable error.
template <class Distribution, class Engine, class... Numbers>
ZIGGURAT_INLINE typename Distribution::result_type draw_one(Engine& engine, Numbers... numbers) {
  constexpr bool are_numbers = (std::is_arithmetic_v<Numbers> && ...);
  static_assert(are_numbers,
                "ziggurat: a parameter of `draw::` must be a number; `each` takes ranges");
  require_engine<Engine>();
  if constexpr (are_numbers && is_engine<Engine>) {
    return draw_checked<Distribution>(engine, std::index_sequence_for<Numbers...>{}, numbers...);
  } else {
    return {};
  }
}

}  // namespace ziggurat::detail
