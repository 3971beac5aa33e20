// The scalar methods of Generator: the calls of the C++ distributions, in NumPy's terms. No law
// can join them: a Generator inherits the other methods from NumPy, and their values would change.
#include <algorithm>
#include <array>
#include <cfloat>
#include <cmath>
#include <cstdint>
#include <initializer_list>
#include <limits>
#include <memory>
#include <stdexcept>
#include <utility>

#include "any_negative_binomial.hpp"
#include "module.hpp"
#include "prepared.hpp"
#include "standard_laws.hpp"
#include "translation.hpp"

namespace binding {
namespace {

namespace z = ziggurat;
using std::int64_t;

/// NumPy's n need not be whole.
struct negative_binomial_of_any_n {
  using result_type = int64_t;
  double n;
  double p;

  int64_t operator()(word_source& engine) const {
    if (laws::is_whole_count(n)) {
      return z::negative_binomial_distribution{static_cast<int64_t>(n), p}(engine);
    }
    const double mean = z::gamma_distribution{n}(engine) * ((1 - p) / p);
    return mean < 0x1p63 ? z::poisson_distribution<int64_t>{mean}(engine) : INT64_MAX;
  }
};

/// Whether a distribution's `fill` has a kernel, which needs the engine itself.
template <class Distribution>
constexpr bool has_kernel = z::detail::has_fill_array<Distribution>;
template <>
constexpr bool has_kernel<negative_binomial_of_any_n> = false;

/// Calls a Distribution, whose constructor takes the Parameters. `law_in_domain` checks them.
template <class Distribution, class... Parameters>
class call_law : public element_law {
  using Value = typename Distribution::result_type;

 public:
  explicit call_law(number_type gives)
      : element_law{{sizeof...(Parameters), {type_of<Parameters>...}}, gives} {}

  void check(const parameter_block& /*block*/) const override {}

  void write(const parameter_block& block, void* out, const block_origin& from) const override {
    if constexpr (std::is_floating_point_v<Value>) {
      if (output == number_type::real32) {
        return write_floats(block, static_cast<float*>(out), *from.engine);
      }
    }
    const span<Value> all{static_cast<Value*>(out), block.count};
    write_each(block, 0, all, *from.engine);
  }

 private:
  /// Fewer values than this do not repay a kernel.
  static constexpr std::size_t fewest_for_a_kernel = 16;

  template <std::size_t... Index>
  static Distribution at([[maybe_unused]] const parameter_block& block,
                         [[maybe_unused]] std::size_t i, std::index_sequence<Index...> /*all*/) {
    return Distribution{column_of<Parameters>(block, Index)[i]...};
  }
  static Distribution at(const parameter_block& block, std::size_t i) {
    return at(block, i, std::index_sequence_for<Parameters...>{});
  }

  /// Writes the values from the element `first` on.
  static void write_each(const parameter_block& block, std::size_t first, span<Value> out,
                         any_engine& engine) {
    if constexpr (has_kernel<Distribution>) {
      if (block.fixed && out.count >= fewest_for_a_kernel) {
        return fill_from(at(block, 0), engine, out);
      }
    }
    write_by_calls(block, first, out, engine);
  }

  ZIGGURAT_NOINLINE ZIGGURAT_FLATTEN static void write_by_calls(const parameter_block& block,
                                                                std::size_t first, span<Value> out,
                                                                any_engine& engine) {
    word_source source{engine};
    // One loop for both cases, so that the method is compiled once.
    const std::size_t run = block.fixed ? out.count : 1;
    for (std::size_t done = 0; done < out.count; done += run) {
      const Distribution law = at(block, block.fixed ? 0 : first + done);
      for (std::size_t i = done; i < done + run; ++i) {
        out.first[i] = law(source);
      }
    }
  }

  static void write_floats(const parameter_block& block, float* out, any_engine& engine) {
    // Only the uniform's support depends on its parameters.
    const bool by_one =
        !block.fixed && std::is_same_v<Distribution, z::uniform_real_distribution<>>;
    const std::size_t run = by_one ? 1 : block.count;
    for (std::size_t done = 0; done < block.count; done += run) {
      fill_rounded([&](span<double> part) { write_each(block, done, part, engine); },
                   z::detail::access::support(at(block, done)), {out + done, run});
    }
  }
};

/// The values of a parameter for which a method is ours. Any other is an error, or a limit such as
/// a scale of 0 or a NaN, and NumPy's own method answers for those.
struct range {
  double low;
  double high = DBL_MAX;
};
constexpr range any_finite{-DBL_MAX};
constexpr range any_positive{std::numeric_limits<double>::denorm_min()};
constexpr range moderate{1e-300, 1e300};
constexpr double most_mean = 9.223372006484771e18;  // NumPy's limit for a Poisson.

struct domain {
  std::array<range, 2> ranges;
  bool (*jointly)(double, double) = nullptr;

  /// Whether it has all of a block's elements.
  [[nodiscard]] bool has(const parameter_block& block, const parameter_types& parameters) const {
    bool good = true;
    for (std::size_t which = 0; which < parameters.arity; ++which) {
      const auto is_within = [&](auto ends) {
        return static_cast<double>(ends[0]) >= ranges[which].low &&
               static_cast<double>(ends[1]) <= ranges[which].high;
      };
      good = good && (parameters.types[which] == number_type::int64
                          ? is_within(extremes_of<int64_t>(block, which))
                          : is_within(extremes_of<double>(block, which)));
    }
    for (std::size_t i = 0; good && jointly != nullptr && i < depth_of(block); ++i) {
      good = jointly(column_of<double>(block, 0)[i], column_of<double>(block, 1)[i]);
    }
    return good;
  }
};

/// A law that refuses the parameters outside a domain.
class law_in_domain : public element_law {
 public:
  law_in_domain(std::shared_ptr<const element_law> law, const domain& own)
      : element_law{law->parameters, law->output}, law_{std::move(law)}, domain_{own} {}

  void check(const parameter_block& block) const override {
    if (!domain_.has(block, parameters)) {
      throw std::invalid_argument{"a parameter is outside the law's domain"};
    }
  }

  void write(const parameter_block& block, void* out, const block_origin& from) const override {
    law_->write(block, out, from);
    if (output == number_type::real32) {
      keep_finite({static_cast<float*>(out), block.count});
    }
  }

 private:
  std::shared_ptr<const element_law> law_;
  domain domain_;
};

/// Writes 1 for each element whose parameters are in a domain, and otherwise 0.
class domain_test : public element_law {
 public:
  domain_test(const parameter_types& takes, const domain& own)
      : element_law{takes, number_type::int64}, domain_{own} {}

  void check(const parameter_block& /*block*/) const override {}

  void write(const parameter_block& block, void* out, const block_origin& /*from*/) const override {
    for (std::size_t i = 0; i < block.count; ++i) {
      static_cast<int64_t*>(out)[i] = domain_.has(element_of(block, i), parameters) ? 1 : 0;
    }
  }

 private:
  domain domain_;
};

/// Gives a method an attribute of its name in two submodules.
class distribution_table {
 public:
  explicit distribution_table(nb::module_& module)
      : methods_{module.def_submodule("distributions")},
        domains_{module.def_submodule("domains")} {}

  /// If there is a law for `doubles`, the Distribution serves only floats.
  template <class Distribution, class... Parameters>
  void add(const char* name, const domain& own, const translation& how = {},
           const element_law* doubles = nullptr) {
    using law = call_law<Distribution, Parameters...>;
    static const law wide{type_of<typename Distribution::result_type>};
    static const law floats{number_type::real32};
    add_laws(name, own, how, wide, wide.output == number_type::int64 ? nullptr : &floats, doubles);
  }

  ZIGGURAT_NOINLINE void add_standard(const char* name, const element_law& wide,
                                      const element_law& floats) {
    methods_.attr(name) = scalar_method{unowned(wide), unowned(floats), false};
  }

 private:
  ZIGGURAT_NOINLINE void add_laws(const char* name, const domain& own, const translation& how,
                                  const element_law& wide, const element_law* floats,
                                  const element_law* doubles) {
    const auto guarded = [&](const element_law& law) -> std::shared_ptr<const element_law> {
      return std::make_shared<law_in_domain>(translated(unowned(law), how), own);
    };
    const auto first = doubles != nullptr ? unowned(*doubles) : guarded(wide);
    methods_.attr(name) =
        scalar_method{first, floats != nullptr ? guarded(*floats) : nullptr, false};
    domains_.attr(name) =
        scalar_method{std::make_shared<domain_test>(first->parameters, own), nullptr};
  }

  nb::module_ methods_;
  nb::module_ domains_;
};

}  // namespace

void bind_distributions(nb::module_& module) {
  const domain one_shape{{any_positive}};
  const domain two_shapes{{any_positive, any_positive}};
  const domain place{{any_finite, any_positive}};
  const domain interval{{any_finite, any_finite}, [](double low, double high) {
                          return low < high && std::isfinite(high - low);
                        }};
  const domain successes{{any_positive, {any_positive.low, 1}}, [](double n, double p) {
                           return (1 - p) / p * (n + 10 * std::sqrt(n)) <= most_mean;
                         }};

  distribution_table all{module};
  all.add<z::beta_distribution<>, double, double>("beta", two_shapes);
  all.add<z::binomial_distribution<int64_t>, int64_t, double>("binomial", {{{{0}, {0, 1}}}});
  all.add<z::chi_squared_distribution<>, double>("chisquare", one_shape);
  all.add<z::fisher_f_distribution<>, double, double>("f", two_shapes);
  all.add<z::gamma_distribution<>, double, double>("gamma", two_shapes);
  all.add<z::geometric_distribution<int64_t>, double>("geometric", {{{{0x1p-62, 1}}}},
                                                      failures_to_trials);
  all.add<z::extreme_value_distribution<>, double, double>("gumbel", place);
  all.add<z::laplace_distribution<>, double, double>("laplace", place);
  all.add<z::logistic_distribution<>, double, double>("logistic", place);
  all.add<z::lognormal_distribution<>, double, double>("lognormal", place);
  all.add<negative_binomial_of_any_n, double, double>("negative_binomial", successes);
  all.add<z::fisher_f_distribution<>, double, double>("pareto", {{moderate}}, f_to_lomax);
  all.add<z::poisson_distribution<int64_t>, double>("poisson", {{{{0, most_mean}}}});
  all.add<z::rayleigh_distribution<>, double>("rayleigh", one_shape);
  all.add<z::cauchy_distribution<>>("standard_cauchy", {});
  all.add<z::gamma_distribution<>, double, double>("standard_gamma", one_shape, second_is_one);
  all.add<z::student_t_distribution<>, double>("standard_t", one_shape);
  all.add<z::weibull_distribution<>, double>("weibull", one_shape);

  static const rescaled_law<z::normal_distribution<>> normal{rescaling::location_and_scale};
  static const rescaled_law<z::exponential_distribution<>> exponential{rescaling::scale};
  static const rescaled_law<z::uniform_distribution<>> uniform{rescaling::rising_ends};
  static const rescaled_law<z::uniform_distribution<>> unordered{rescaling::any_ends};
  all.add<z::normal_distribution<>, double, double>("normal", place, {}, &normal);
  all.add<z::exponential_distribution<>, double>("exponential", {{moderate}}, scale_to_rate,
                                                 &exponential);
  all.add<z::uniform_real_distribution<>, double, double>("uniform", interval, {}, &uniform);
  all.add<z::uniform_real_distribution<>, double, double>("unordered_uniform", interval, {},
                                                          &unordered);

  all.add_standard("random", standard<z::uniform_distribution<double>>,
                   standard<z::uniform_distribution<float>>);
  all.add_standard("standard_exponential", standard<z::exponential_distribution<double>>,
                   standard<z::exponential_distribution<float>>);
  all.add_standard("standard_normal", standard<z::normal_distribution<double>>,
                   standard<z::normal_distribution<float>>);
}

}  // namespace binding
