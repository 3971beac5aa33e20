// The calls of the distributions behind a Generator's methods, in NumPy's terms. The list is
// closed, since the methods that a Generator inherits must keep their values too. The Python layer
// passes only parameters that they take.
#include <nanobind/stl/vector.h>

#include <cmath>
#include <cstdint>
#include <limits>
#include <tuple>
#include <utility>
#include <vector>

#include "any_negative_binomial.hpp"
#include "prepared.hpp"

namespace binding {
namespace {

namespace z = ziggurat;
using std::int64_t;

/// A law, and what NumPy's definition then does to each value.
template <class Law, class Change>
struct changed {
  Law law;
  Change change;
};
template <class Law, class Change>
changed(Law, Change) -> changed<Law, Change>;

template <class Law>
auto parts_of(const Law& law) {
  return changed{law, nullptr};
}
template <class Law, class Change>
auto parts_of(const changed<Law, Change>& both) {
  return both;
}

template <class Value, class Change>
void apply(Change change, Value* out, std::size_t size) {
  if constexpr (!std::is_null_pointer_v<Change>) {
    using limits = std::numeric_limits<Value>;
    // Unrolled, or the loop's own steps would take as long as its work.
    ZIGGURAT_UNROLL
    for (std::size_t i = 0; i < size; ++i) {
      if constexpr (std::is_floating_point_v<Value>) {
        // The one change of reals keeps them positive.
        out[i] = static_cast<Value>(
            std::clamp<double>(change(out[i]), limits::denorm_min(), limits::max()));
      } else {
        out[i] = static_cast<Value>(change(out[i]));
      }
    }
  }
}

/// NumPy's n need not be whole.
struct negative_binomial {
  using result_type = int64_t;
  double n;
  double p;

  template <class Engine>
  int64_t operator()(Engine& engine) const {
    if (laws::is_whole_count(n)) {
      return z::negative_binomial_distribution{static_cast<int64_t>(n), p}(engine);
    }
    const double mean = z::gamma_distribution{n}(engine) * ((1 - p) / p);
    return mean < 0x1p63 ? z::poisson_distribution<int64_t>{mean}(engine) : INT64_MAX;
  }
};

/// A parameter is one number for all, or one for each value.
template <class Number>
struct numbers {
  const Number* data;
  std::size_t step;

  numbers(const input& given, std::size_t size)
      : data{data_of<const Number>(given)}, step{given.size() != 1} {
    if (step == 1 && given.size() != size) {
      throw std::invalid_argument{"a parameter has the wrong size"};
    }
  }
};

template <class Make, class... Numbers>
class binder {
  using parts = decltype(parts_of(std::declval<Make>()(Numbers{}...)));
  using value = typename decltype(parts::law)::result_type;

 public:
  static void bind(nb::module_ module, Make make) {
    module.def(
        "fill",
        [make](stream& own, const array& out, const std::vector<input>& given) {
          fill(make, own, out, given, std::index_sequence_for<Numbers...>{});
        },
        nb::arg(), nb::arg().noconvert(), nb::arg());
    module.def("draw", [make](stream& own, Numbers... given) {
      value x{};
      own.use(1, [&](any_engine& engine) { draw(parts_of(make(given...)), engine, &x); });
      return x;
    });
  }

 private:
  /// By `fill`, which keeps a float inside the law's open ends.
  template <class Value>
  static void draw(const parts& both, any_engine& engine, Value* out) {
    word_source words{engine};
    z::fill(out, out + 1, words, both.law);
    apply(both.change, out, 1);
  }

  template <std::size_t... Index>
  static void fill(Make make, stream& own, const array& out, const std::vector<input>& given,
                   std::index_sequence<Index...> /*each*/) {
    const std::size_t size = out.size();
    [[maybe_unused]] const std::tuple columns{numbers<Numbers>{given.at(Index), size}...};
    const auto at = [&]([[maybe_unused]] std::size_t i) {
      return parts_of(make(std::get<Index>(columns).data[i * std::get<Index>(columns).step]...));
    };
    with_data<value>(out, [&](auto* data) {
      own.use(size, [&](any_engine& engine) {
        if (((std::get<Index>(columns).step == 0) && ...)) {
          const parts both = at(0);
          fill_from(both.law, engine, data, size);
          apply(both.change, data, size);
        } else {
          for (std::size_t i = 0; i < size; ++i) {
            draw(at(i), engine, data + i);
          }
        }
      });
    });
  }
};

template <class Make, class Result, class... Numbers>
binder<Make, Numbers...> binder_for(Result (Make::*)(Numbers...) const);

}  // namespace

void bind_laws(nb::module_& module) {
  nb::module_ laws = module.def_submodule("laws");
  const auto add = [&](const char* name, auto make) {
    decltype(binder_for(&decltype(make)::operator()))::bind(laws.def_submodule(name), make);
  };
  add("beta", [](double a, double b) { return z::beta_distribution{a, b}; });
  add("binomial", [](int64_t n, double p) { return z::binomial_distribution{n, p}; });
  add("chisquare", [](double df) { return z::chi_squared_distribution{df}; });
  add("exponential", [](double scale) { return z::exponential_distribution{1 / scale}; });
  add("f", [](double m, double n) { return z::fisher_f_distribution{m, n}; });
  add("gamma", [](double shape, double scale) { return z::gamma_distribution{shape, scale}; });
  add("geometric", [](double p) {
    return changed{z::geometric_distribution<int64_t>{p},
                   [](int64_t k) { return k + (k < INT64_MAX); }};
  });
  add("gumbel", [](double loc, double scale) { return z::extreme_value_distribution{loc, scale}; });
  // Modulo 2^64, so that it serves unsigned ends too.
  add("integers", [](int64_t low, int64_t last) {
    const auto first = static_cast<std::uint64_t>(low);
    const auto top = static_cast<int64_t>(static_cast<std::uint64_t>(last) - first + (1ULL << 63));
    return changed{z::uniform_int_distribution<int64_t>{INT64_MIN, top}, [first](int64_t k) {
                     return static_cast<std::uint64_t>(k) + (1ULL << 63) + first;
                   }};
  });
  add("laplace", [](double loc, double scale) { return z::laplace_distribution{loc, scale}; });
  add("logistic", [](double loc, double scale) { return z::logistic_distribution{loc, scale}; });
  add("lognormal", [](double mean, double sigma) {
    return z::lognormal_distribution{mean, sigma};
  });
  add("negative_binomial", [](double n, double p) { return negative_binomial{n, p}; });
  add("normal", [](double loc, double scale) { return z::normal_distribution{loc, scale}; });
  // NumPy's is Lomax's law. To take 1 from Pareto's would lose the digits of a small value.
  add("pareto", [](double a) {
    return changed{z::fisher_f_distribution{2.0, 2 * a}, [a](double x) { return x / a; }};
  });
  add("poisson", [](double lam) { return z::poisson_distribution<int64_t>{lam}; });
  add("rayleigh", [](double scale) { return z::rayleigh_distribution{scale}; });
  add("standard_cauchy", [] { return z::cauchy_distribution{}; });
  add("standard_t", [](double df) { return z::student_t_distribution{df}; });
  add("uniform", [](double low, double high) { return z::uniform_real_distribution{low, high}; });
  add("weibull", [](double a) { return z::weibull_distribution{a}; });
}

}  // namespace binding
