// `quantile`: the inverse CDF of a distribution, for one u or a range of them. It serves programs
// that bring their own uniforms, as quasi-Monte Carlo and copulas do.
#pragma once

#include <cstddef>
#include <iterator>
#include <type_traits>

#include "detail/quantile/quantile_evaluator.hpp"
#include "each.hpp"

namespace ziggurat {

/// The least x with P(X <= x) >= u, for the laws that the manual lists under Quantiles. A u of 0
/// or 1 gives that end of the support. Throws std::invalid_argument unless u is from 0 to 1.
template <class Distribution, class = std::enable_if_t<detail::has_quantile<Distribution>>>
typename Distribution::result_type quantile(const Distribution& distribution, double u) {
  detail::check_u(u, detail::no_element);
  return detail::quantile_evaluator<Distribution>{distribution}(detail::bits_of(u));
}

/// Writes the quantile of `us[i]` to element i of `out`, with the same bits as a single call. `law`
/// is a distribution, or `each` of one. `us` is a random-access range, and may be `out` itself.
///
/// A bad u, parameter or size makes this throw std::invalid_argument, before anything is written.
template <class Range, class Law, class Us,
          class = std::enable_if_t<detail::has_quantile<Law> || detail::is_each<Law>>>
void quantile(Range&& out, const Law& law, Us&& us) {
  using std::begin;
  using std::end;
  auto first = begin(out);
  const std::size_t size = detail::size_of(first, end(out));
  detail::u_words words{detail::view_of(us), size};
  if constexpr (!detail::has_quantile<typename detail::law_in<Law>::type>) {
    static_assert(!detail::is_each<Law>,
                  "ziggurat: this law has no quantile; the manual lists those that do");
  } else if constexpr (detail::is_each<Law>) {
    law.check(size);
    law.template write<detail::quantile_evaluator>(0, size, first, words);
  } else if constexpr (detail::numeric_parameters<Law> != detail::not_numeric) {
    const auto fixed = [](auto... parameters) { return each<Law>(parameters...); };
    detail::access::parameters(law)(fixed).template write<detail::quantile_evaluator>(0, size,
                                                                                      first, words);
  } else {
    detail::write_evaluated<detail::quantile_evaluator<Law>>(law, size, first, words);
  }
}

// For a law that has no quantile, the compiler's error quotes one of these. A static_assert would
// break generic code that asks whether `quantile` can be called.
template <class Distribution, detail::if_no_quantile<Distribution> = 0>
detail::this_law_has_no_quantile quantile(const Distribution&, double) = delete;
template <class Range, class Law, class Us, detail::if_no_quantile<Law> = 0>
detail::this_law_has_no_quantile quantile(Range&&, const Law&, Us&&) = delete;

}  // namespace ziggurat
