// The word method of a law that is a formula in one or two standard variates, for variate.hpp.
//
// A word method (see law/word_method.hpp) has `value(word, parameters...)`. If it also has the type
// `kernel_value`, an object of it is a kernel: for a block with Count parameters,
// `draw<Count>(block, safe, out, fallbacks)` writes values of that type, and adds to `fallbacks`
// the elements that `value` must decide.
#pragma once

#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <utility>

#include "../base/config.hpp"
#include "../law/bulk.hpp"
#include "../law/support.hpp"
#include "../law/word_method.hpp"
#include "word_gamma.hpp"
#include "word_variates.hpp"

namespace ziggurat::detail {

/// Specialised for each description in law/word_method.hpp. Any other type implements itself.
template <class Description>
struct word_method : Description {};

template <class Formula, class = void>
inline constexpr bool has_open_end = false;
template <class Formula>
inline constexpr bool has_open_end<Formula, std::void_t<decltype(&Formula::open_end)>> = true;

template <template <class> class Formula, class... Variates>
struct word_method<by_formula<Formula, Variates...>> {
  using kernel_value = double;

  template <class... Parameters>
  ZIGGURAT_INLINE static real value(std::uint64_t word, Parameters... given) {
    const double parameters[] = {static_cast<double>(given)..., 0};
    return evaluate(word, parameters, Formula<real>{real{static_cast<double>(given)}...},
                    each_variate{});
  }

  template <std::size_t Count>
  void draw(const element_block& block, const safe_values& safe, double* out,
            fallback_mask& fallbacks) {
    variates_.first.draw(block);
    if constexpr (sizeof...(Variates) == 2) {
      variates_.second.draw(block.with_words(side_words{block, second_variate}.data()));
    }
    simd::dispatch<word_method, simd::paths::vectors_only>(this, &block, &safe, out, &fallbacks,
                                                           std::make_index_sequence<Count>{});
  }

  template <class Isa, std::size_t... Index>
  ZIGGURAT_PART static void run(const word_method* self, const element_block* given,
                                const safe_values* safe, double* out, fallback_mask* fallbacks,
                                std::index_sequence<Index...> /*parameters*/) {
    using reals = simd::reals<Isa>;
    using bits = simd::pack<Isa, std::uint64_t>;
    const std::size_t count = given->count;
    const bool fixed = given->fixed;
    [[maybe_unused]] const double* const parameters[] = {given->parameters[Index]..., nullptr};
    const bits magnitude_mask = UINT64_MAX >> (safe->positive ? 0 : 1);
    const bits least = bit_cast<std::uint64_t>(safe->least);
    const bits greatest = bit_cast<std::uint64_t>(safe->greatest);

    Formula<reals> formula{reals::load(parameters[Index])...};
    for (std::size_t i = 0; i < count; i += reals::size) {
      if (!fixed) {
        formula = Formula<reals>{reals::load(parameters[Index] + i)...};
      }
      const reals x = self->apply<Isa>(formula, i);
      x.store(out + i);
      // The range check compares bits, so that it also catches a NaN.
      const bits x_bits = x.lanes().template as<std::uint64_t>() & magnitude_mask;
      std::uint32_t unsafe = signs(x_bits | (x_bits - least) | (greatest - x_bits));
      if constexpr (has_open_end<Formula<reals>>) {
        const reals step =
            greater(reals{x_bits.template as<double>()}, safe->least) * safe->spacing;
        unsafe |= signs(formula.open_end() - (x + step));
      }
      fallbacks->add(i, unsafe);
    }
  }

 private:
  using each_variate = std::index_sequence_for<Variates...>;

  template <std::size_t... Index>
  ZIGGURAT_INLINE static real evaluate(std::uint64_t word, const double* parameters,
                                       const Formula<real>& formula,
                                       std::index_sequence<Index...> /*all*/) {
    return formula(word_variate_of<Variates>::one(
        Index == 0 ? word : side_word(word, second_variate), parameters)...);
  }

  template <class Isa>
  [[nodiscard]] ZIGGURAT_PART simd::reals<Isa> apply(const Formula<simd::reals<Isa>>& formula,
                                                     std::size_t i) const {
    if constexpr (sizeof...(Variates) == 2) {
      return formula(variates_.first.template at<Isa>(i), variates_.second.template at<Isa>(i));
    } else {
      return formula(variates_.first.template at<Isa>(i));
    }
  }

  struct none {};
  template <class First, class Second = none>
  struct one_or_two {
    uncleared<First> first{};
    uncleared<Second> second{};
  };
  uncleared<one_or_two<word_variate_of<Variates>...>> variates_{};
};

}  // namespace ziggurat::detail
