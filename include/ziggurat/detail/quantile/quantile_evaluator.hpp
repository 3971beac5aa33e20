// The Evaluator (see each/each_writer.hpp) behind quantile.hpp, and the checks on u. It takes the
// bits of each u in place of a random word, so that it can reuse the blocks and kernels of `each`.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <type_traits>
#include <utility>

#include "../base/config.hpp"
#include "../each/each_writer.hpp"
#include "beta_quantile.hpp"
#include "finite_quantile.hpp"
#include "inverse_gaussian_quantile.hpp"
#include "log_gamma_quantile.hpp"
#include "negative_binomial_quantile.hpp"
#include "standard_inverses.hpp"
#include "support_ends.hpp"
#include "triangular_quantile.hpp"
#include "truncated_normal_quantile.hpp"

namespace ziggurat::detail {

/// Runs a Kernel on each ordinary u (see standard_inverses.hpp), and leaves the others uncertain.
/// If AsWords, it is a kernel of `each`, whose error bounds cover the rounding of u to a word.
template <class Kernel, bool AsWords>
class ordinary_kernel {
 public:
  using kernel_value = typename Kernel::kernel_value;

  template <std::size_t Count>
  void draw(const element_block& block, const safe_values& safe, kernel_value* out,
            fallback_mask& fallbacks) {
    alignas(64) std::uint64_t words[each_block];
    simd::dispatch<ordinary_kernel, simd::paths::vectors_only>(block.words, block.count, &words[0],
                                                               &fallbacks);
    kernel_.template draw<Count>(block.with_words(words), safe, out, fallbacks);
  }

  template <class Isa>
  ZIGGURAT_PART static void run(const std::uint64_t* given, std::size_t count, std::uint64_t* words,
                                fallback_mask* fallbacks) {
    using reals = simd::reals<Isa>;
    for (std::size_t i = 0; i < count; i += reals::size) {
      const reals u{simd::pack<Isa, double>::load_bits(given + i)};
      fallbacks->add(i, signs(lesser(u, 1 - u) - ordinary_tail));
      const reals kept = lesser(greater(u, ordinary_tail), 1 - ordinary_tail);
      if constexpr (AsWords) {
        ((kept + 1).lanes().template as<std::uint64_t>() << 12).store(words + i);
      } else {
        kept.lanes().template as<std::uint64_t>().store(words + i);
      }
    }
  }

 private:
  uncleared<Kernel> kernel_{};
};

/// Finds the quantiles of one law, by the Method that its `quantile_()` describes.
template <class Law, class Method = decltype(access::quantile(std::declval<const Law&>()))>
class quantile_solver {
 public:
  using kernel = void;

  explicit quantile_solver(const Law& law) : solve_{solver_of(access::quantile(law))} {}
  [[nodiscard]] auto of(const Law& /*law*/, real u) const { return solve_(probability::of(u)); }

 private:
  decltype(solver_of(std::declval<Method>())) solve_;
};

template <class Law, template <class> class Formula, class Inverse>
class quantile_solver<Law, by_inverse<Formula, Inverse>> {
  using method = word_method<by_formula<Formula, inverse_variate<Inverse>>>;

 public:
  using kernel = ordinary_kernel<method, false>;

  explicit quantile_solver(const Law& /*law*/) {}
  static real of(const Law& law, real u) { return value_by<method>(law, bits_of(value_of(u))); }
};

template <class Law, template <class> class Formula>
class quantile_solver<Law, by_root_of_exponential<Formula>>
    : public quantile_solver<Law, by_inverse<Formula, exponential_inverse>> {
  using usual = quantile_solver<Law, by_inverse<Formula, exponential_inverse>>;

 public:
  explicit quantile_solver(const Law& law) : usual{law} {}

  /// For a tiny u, -log(1 - u) is u. Its root by a plain logarithm would lose digits.
  static real of(const Law& law, real u) {
    if (ZIGGURAT_LIKELY(u > 0x1p-54)) {
      return usual::of(law, u);
    }
    return access::parameters(law)([u](real degree, real scale) {
      const int octaves = static_cast<int>(bits_of(value_of(u)) >> 52) - 1023;
      const far_number<real> root = far_root(octaves, log(u * power_of_two(-octaves)), degree);
      return root.times(scale);
    });
  }
};

template <class Law>
class quantile_solver<Law, by_word_quantile> {
 public:
  using kernel = ordinary_kernel<word_method_of<Law>, true>;

  explicit quantile_solver(const Law& /*law*/) {}
  static std::uint64_t of(const Law& law, real u) {
    return value_by<word_method_of<Law>>(law, probability::of(u));
  }
};

template <class Distribution>
class quantile_evaluator {
  using Value = typename Distribution::result_type;

 public:
  using kernel = typename quantile_solver<Distribution>::kernel;
  static constexpr bool has_set_up = true;

  explicit quantile_evaluator(const Distribution& law) : law_{law}, solver_{law} {}

  /// A subnormal u counts as the least normal one, since some processors cannot tell it from 0.
  Value operator()(std::uint64_t word) const {
    constexpr std::uint64_t least_normal = std::uint64_t{1} << 52;
    if (!ZIGGURAT_LIKELY(word - 1 < bit_cast<std::uint64_t>(1.0) - 1)) {
      if (!is_one_point(access::form(law_))) {
        return support_end(law_, access::form(law_), word << 1 != 0);
      }
      word = bit_cast<std::uint64_t>(0.5);
    }
    return result_of<Value>(solver_.of(law_, bit_cast<double>(greater(word, least_normal))),
                            access::support(law_));
  }

  template <class... Parameters>
  static Value value_for(std::uint64_t word, Parameters... parameters) {
    return quantile_evaluator{Distribution(parameters...)}(word);
  }

 private:
  const Distribution& law_;
  quantile_solver<Distribution> solver_;
};

/// Whether a type is one of our distributions, and has a quantile.
template <class Type, class = void>
inline constexpr bool has_quantile = false;
template <class Type>
inline constexpr bool has_quantile<Type, std::enable_if_t<is_scalar_law<Type>>> =
    is_supplied<decltype(access::quantile(std::declval<const Type&>()))>;

/// The distribution type itself, or the one inside an `each_view`.
template <class Distribution>
struct law_in {
  using type = Distribution;
};
template <class Distribution, class... Columns>
struct law_in<each_view<Distribution, Columns...>> {
  using type = Distribution;
};

/// Callers guard the rest with `if constexpr (has_quantile)`, so that this is the only error.
template <class Type>
using if_no_quantile = std::enable_if_t<is_scalar_law<Type> && !has_quantile<Type>, int>;
struct this_law_has_no_quantile {};

template <class Number>
void check_u(Number u, std::size_t index) {
  conditions{true, index}.probability("u", static_cast<double>(u));
}

/// Gives the bits of each u of a range (see each/column.hpp) in turn, as an engine gives words.
template <class Column>
class u_words : public word_source {
 public:
  /// Refuses the range unless it has this size, and every u is from 0 to 1.
  u_words(Column us, std::size_t size) : us_{us} {
    require_size("the number of u", us.size, size);
    double ends[2]{};
    if (size > 0 && !(find_extremes(us, ends) && asked.probability("u", ends[0]) &&
                      asked.probability("u", ends[1]))) {
      for (std::size_t i = 0; i < size; ++i) {
        check_u(us[i], i);
      }
    }
  }

  std::uint64_t operator()() { return bits_of(static_cast<double>(us_[next_++])); }

  /// The bulk form, which `next_words` calls.
  void write_words(std::uint64_t* out, std::size_t count) {
    if constexpr (std::is_same_v<Column, range_view<const double*>>) {
      std::memcpy(out, us_.first + next_, count * sizeof *out);
      next_ += count;
    } else {
      for (std::size_t i = 0; i < count; ++i) {
        out[i] = (*this)();
      }
    }
  }

 private:
  Column us_;
  std::size_t next_ = 0;
};

}  // namespace ziggurat::detail
