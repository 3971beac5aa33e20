// Turns one word into one value by a law's word method (see law/word_method.hpp), for `variate` and
// `each`. The traits here say which laws and sources each.hpp accepts.
#pragma once

#include <cstddef>
#include <cstdint>
#include <tuple>
#include <type_traits>

#include "../base/config.hpp"
#include "../engine/split_mix.hpp"
#include "../law/bulk.hpp"
#include "../math/saturated.hpp"
#include "count_word_methods.hpp"
#include "formula_method.hpp"
#include "noncentral_word_method.hpp"

namespace ziggurat::detail {

template <class Distribution>
using word_method_of = word_method<typename access::word_method<Distribution>::type>;

template <class Distribution>
auto parameter_tuple(const Distribution& law) {
  return access::parameters(law)([](const auto&... each) { return std::make_tuple(each...); });
}

/// The `numeric_parameters` of a type unless it is a law whose parameters and values are numbers.
inline constexpr std::size_t not_numeric = SIZE_MAX;

template <class Value, class... Parameters>
constexpr std::size_t count_numeric(const std::tuple<Parameters...>* /*types*/) {
  return (std::is_arithmetic_v<Parameters> && ... && std::is_arithmetic_v<Value>)
             ? sizeof...(Parameters)
             : not_numeric;
}

template <class Type, bool = is_scalar_law<Type>>
inline constexpr std::size_t numeric_parameters = not_numeric;
template <class Law>
inline constexpr std::size_t numeric_parameters<Law, true> =
    count_numeric<typename Law::result_type>(
        static_cast<decltype(parameter_tuple(std::declval<const Law&>()))*>(nullptr));

/// Whether a source takes one word for each value, as `keyed` needs. A sampler that makes two
/// values from a word is the only kind that cannot be called while const.
template <class Source>
inline constexpr bool takes_one_word = is_each<Source> ||
                                       (is_sampler<Source> && is_own_source<Source> &&
                                        std::is_invocable_v<const Source&, word_stream&>);

/// Converts a method's result to the law's type: rounded inside the support, or saturated.
template <class Distribution, class Number, class Value = typename Distribution::result_type>
ZIGGURAT_INLINE Value result_of([[maybe_unused]] const Distribution& law, Number found) {
  if constexpr (std::is_floating_point_v<Value>) {
    return round_inside<Value>(found, access::support(law));
  } else {
    return saturated<Value>(found);
  }
}

/// The Evaluator (see each_writer.hpp) of `variate` and `each`.
template <class Distribution>
class variate_evaluator {
  using method = word_method_of<Distribution>;

 public:
  using kernel = std::conditional_t<std::is_base_of_v<by_side_stream, method>, void, method>;

  ZIGGURAT_INLINE explicit variate_evaluator(const Distribution& law) : law_{law} {}

  ZIGGURAT_INLINE typename Distribution::result_type operator()(std::uint64_t word) const {
    if constexpr (std::is_void_v<kernel>) {
      word_stream stream{word};
      return law_(stream);
    } else {
      return result_of(law_, method::value(law_, word));
    }
  }

 private:
  const Distribution& law_;
};

}  // namespace ziggurat::detail
