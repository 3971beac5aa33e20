// The choices for a law's `word_method_`: how `variate` and `each` turn one word into one value.
//
// The types here only describe a method. detail/each carries them out, so a program that does not
// include each.hpp never compiles that code. A law may instead name a type of its own that
// does the work, as the Bernoulli does: see each/formula_method.hpp.
#pragma once

#include <cstddef>

namespace ziggurat::detail {

/// The distribution's own method, with the word and then its side stream as the engine.
struct by_side_stream {};

/// The same, for a type that derives from this. Where its `has_short_way(parameters...)` is true
/// they are valid, and its `short_way(word, parameters...)` gives the value without making a
/// distribution.
struct with_short_way : by_side_stream {};

/// A base for a law's own type, whose `value_of_law(word, law)` is quicker than its `value`, since
/// it uses the set-up of a distribution that has been made.
struct with_set_up {};

/// A function of one or two standard variates. Formula<Parameter> is made from the law's
/// parameters, and called with the variates. Parameters and variates are `real`s, or SIMD vectors.
template <template <class> class Formula, class... Variates>
struct by_formula {};

/// A gamma variate for `by_formula`, as `gamma_parts` (see method/gamma.hpp). Its shape is the
/// law's parameter number Index, divided by Divisor.
template <std::size_t Index, int Divisor = 1>
struct gamma_variate {};

/// Inversion: the exact quantile of the uniform variate that the word gives.
struct by_poisson_quantile {};
struct by_binomial_quantile {};

/// A Poisson count, whose mean is the value of another word method.
template <class Mean>
struct by_poisson_of {};

/// A binomial count of the law's `t()` trials. Another word method gives the probability of the
/// rarer outcome, which is negative if that is failure.
template <class Rarer>
struct by_binomial_of {};

/// The noncentral chi-squared, as the sum of terms that method/noncentral.hpp describes.
struct by_noncentral_terms {};

}  // namespace ziggurat::detail
