// Inverts the incomplete beta or gamma function: finds the v (see incomplete_beta.hpp) whose CDF is
// u, for one u or a block of them, from a closed-form guess that math/tail_root.hpp refines.
// beta_quantile.hpp and negative_binomial_quantile.hpp call it.
#pragma once

#include <cfloat>
#include <cstddef>
#include <cstdint>

#include "../base/config.hpp"
#include "../each/word_variates.hpp"
#include "../math/far_number.hpp"
#include "../math/ordered_shapes.hpp"
#include "incomplete_beta.hpp"
#include "standard_inverses.hpp"

namespace ziggurat::detail {

template <class Number, bool Gamma>
class beta_root {
 public:
  /// The search's limits. Beyond them a tail is a power of v, to a double's precision.
  static constexpr double least = 0x1p-56;
  Number most = 0x1p197;

  ZIGGURAT_PART void prepare(const Number& a, const Number& b) {
    tails_.prepare(a, b);
    lower_constant_ = tails_.lower_constant();
    most = Gamma ? most : lesser(greater(b, Number{1}), Number{0x1p140}) * 0x1p57;
  }

  /// The v with these two tail probabilities, clamped to the limits; 0 in a lane that fails.
  [[nodiscard]] ZIGGURAT_PART Number operator()(const Number& below, const Number& above) const {
    const Number log_tail = log(lesser(below, above));
    const tail_at search{tails_, wanted(below, above, log_tail)};
    return tail_root<Number>(search, guess(search.u, log_tail), least, most);
  }

  [[nodiscard]] real excess(real v, probability u) const {
    return tails_.at(v, {u.below, u.above, u.log_below()}, 0x1p-54).excess;
  }

 private:
  struct tail_at {
    const incomplete_beta<Number, Gamma>& tails;
    wanted_tails<Number> u;

    ZIGGURAT_PART local_tail<Number> operator()(const Number& v, double tolerance) const {
      return tails.at(v, u, tolerance);
    }
  };

  ZIGGURAT_PART static wanted_tails<Number> wanted(const Number& below, const Number& above,
                                                   const Number& log_tail) {
    return {below, above,
            if_negative(below - above, log_tail, log1p(0 - lesser(above, Number{0.5})))};
  }

  /// A first guess: the lower tail's power law where v is small, and otherwise Paulson's cube-root
  /// approximation (1942), which for the gamma is Wilson and Hilferty's.
  [[nodiscard]] ZIGGURAT_PART Number guess(const wanted_tails<Number>& u,
                                           const Number& log_tail) const {
    const Number& a = tails_.a();
    const Number& e = tails_.inverse_c();
    Number rough = 0;
    Number by_power = against_one(a);
    if (any_negative(0 - by_power)) {
      // Hastings's normal quantile, which is within 4.5e-4 (Abramowitz and Stegun, 26.2.23).
      static constexpr double top[] = {2.515517, 0.802853, 0.010328};
      static constexpr double bottom[] = {1, 1.432788, 0.189269, 0.001308};
      const Number t = sqrt(log_tail * -2);
      const Number abs_w = t - polynomial(t, top) / polynomial(t, bottom);
      const Number lower = u.below - u.above;
      const Number w = if_negative(lower, 0 - abs_w, abs_w);
      const Number p = (1. / 9) / greater(a, Number{1});
      const Number q = e * (1. / 9);
      const Number reach =
          greater((1 - q) * (1 - q) - q * w * w, if_negative(lower, Number{0x1p-20}, Number{0.2}));
      const Number root = ((1 - p) * (1 - q) + w * sqrt(p * reach + q * (1 - p) * (1 - p))) / reach;
      rough = a * root * root * root;
      by_power = lesser(by_power, greater(lower, rough - (a + 1) * 0.15));
    }
    if (!any_negative(by_power)) {
      return rough;
    }
    // The power law, and the next terms of the series for the root.
    const Number log_power = lesser(greater(u.log_below - lower_constant_, a * -50), a * 90);
    const Number v = moderate_exp(log_power / a);
    const Number growth = tails_.first_m() / (a + 1);
    const Number second = (growth * (3 * a + 5) - e * (a + 1)) / (2 * a + 4);
    const Number is_small = v * growth - 0.45;
    const Number kept = if_negative(is_small, v, Number{0});
    const Number otherwise = if_negative(against_one(a), log(a / u.above), a);
    return if_negative(by_power,
                       if_negative(is_small, kept + kept * kept * growth / (1 - kept * second),
                                   greater(otherwise, Number{0.7})),
                       rough);
  }

  incomplete_beta<Number, Gamma> tails_{};
  Number lower_constant_ = 0;
};

/// The root for any positive shapes and any u. For the gamma, pass any `second` >= `first`.
template <bool Gamma>
ZIGGURAT_NOINLINE far_number<real> any_beta_root(real first, real second, probability u) {
  const ordered_shapes<real> shapes{first, second};
  if (shapes.a >= 0x1p120) {  // The whole law is narrower than the distance between two doubles.
    return {shapes.a};
  }
  u = u.mirrored(shapes.mirrored < 0);
  beta_root<real, Gamma> root;
  root.prepare(shapes.a, lesser<real>(shapes.b, 0x1p200));
  const real v = root(u.below, u.above);
  const bool upper = v == root.most;
  if (!upper && v != root.least) {
    return {v};
  }
  // The root lies beyond the limit v, where the tail is a power law. The probability is first
  // scaled by a power of 2 to near the tail at v, so that no large logarithm loses digits.
  real excess = root.excess(v, u);
  int octaves = 0;
  if (excess > 3) {
    octaves = static_cast<int>(value_of(lesser<real>(excess / ln2, 1022))) - 2;
    const real raised = (upper ? u.above : u.below) * power_of_two(octaves);
    excess = root.excess(v, probability::of(raised).mirrored(upper));
  }
  const far_number<real> rest =
      upper ? far_root(octaves, excess, shapes.b) : far_root(-octaves, -excess, shapes.a);
  return {v * rest.factor, rest.exponent};
}

/// A block's roots, for shapes `part` times the parameters. NaN is a root left to scalar code.
template <bool Gamma>
struct beta_root_kernel {
  /// Null `firsts` means Student's t: the first shape is 1/2, and the upper tail 2 min(u, 1 - u).
  template <class Isa>
  ZIGGURAT_PART static void run(const element_block* block, const double* firsts,
                                const double* seconds, double part, double* roots) {
    using reals = simd::reals<Isa>;
    const bool folded = firsts == nullptr;
    beta_root<reals, Gamma> root;
    reals mirrored = 1;
    reals unusual = 1;
    for (std::size_t i = 0; i < block->count; i += reals::size) {
      if (i == 0 || !block->fixed) {
        const reals first = folded ? reals{0.5} : reals::load(firsts + i) * part;
        const ordered_shapes<reals> shapes{first, Gamma ? first : reals::load(seconds + i) * part};
        mirrored = shapes.mirrored;
        unusual = lesser(lesser(shapes.a - 0x1p-6, 0x1p40 - shapes.a), 0x1p60 - shapes.b);
        root.prepare(if_negative(unusual, 1, shapes.a), if_negative(unusual, 1, shapes.b));
      }
      const reals u{simd::pack<Isa, double>::load_bits(block->words + i)};
      const reals above = folded ? lesser(u, 1 - u) * 2 : 1 - u;
      const reals below = folded ? greater(1 - above, ordinary_tail) : u;
      const reals v =
          root(if_negative(mirrored, above, below), if_negative(mirrored, below, above));
      const reals unusable = lesser(lesser(unusual, below - 2 * ordinary_tail),
                                    lesser(v - 2 * root.least, root.most * 0.5 - v));
      reals{(v.lanes().template as<std::int64_t>() |
             (unusable.lanes().template as<std::int64_t>() >> 63))
                .template as<double>()}
          .store(roots + i);
    }
  }
};

}  // namespace ziggurat::detail
