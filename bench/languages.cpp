// Fills and single draws from C and from Fortran, beside C++ and what those languages have.
#include <ziggurat/ziggurat.h>

#include <cstdint>
#include <string>
#include <vector>
#include <ziggurat/each.hpp>

#ifdef WITH_GSL
#define HAVE_INLINE  // As GSL's manual advises.
#include <gsl/gsl_randist.h>
#endif

#include "cases.hpp"
#include "each_rows.hpp"

// In languages.f90. Each fills bench::law_size values.
extern "C" {
void fortran_normal(double* out);
void fortran_gamma(double* out, const double* shapes, const double* scales);
void fortran_poisson(std::int64_t* out, const double* means);
void fortran_box_muller(double* out);
void fortran_functions(int law, double* out, const int* n, const double* a, const double* b);
void fortran_subroutines(int law, double* out, const int* n, const double* a, const double* b);
void fortran_random_number(double* out);
void fortran_metropolis(double* out);
void fortran_metropolis_by_subroutines(double* out);
void fortran_metropolis_by_random_number(double* out);
}

namespace {

namespace z = ziggurat;
using bench::law_size;

template <class Value, class Write>
void add_row(const std::string& name, Write write) {
  bench::add<Value>("language/" + name, law_size, [=](Value* out, Value* /*last*/) { write(out); });
}

/// In the order of languages.f90.
enum class law { uniform, standard_normal, normal, integer, gamma, poisson, binomial };

struct range {
  double low = 1;
  double high = 1;
};

/// Parameters that change with every draw: so many that the processor cannot learn their branches.
class changing {
 public:
  changing(range n, range a, range b) {
    for (std::uint64_t block = 0; block < blocks; ++block) {
      append(n_, bench::spread<int>(n.low, n.high + 1, 10 * block + 1));
      append(a_, bench::spread(a.low, a.high, 10 * block + 2));
      append(b_, bench::spread(b.low, b.high, 10 * block + 3));
    }
  }

  /// Times `write(out, n, a, b)`, on each block in turn.
  template <class Write>
  void add(const std::string& name, Write write) const {
    bench::add("one value/" + name, law_size,
               [*this, write, turn = std::size_t{0}](double* out, double* /*last*/) mutable {
                 const std::size_t from = ++turn % blocks * law_size;
                 write(out, n_.data() + from, a_.data() + from, b_.data() + from);
               });
  }

  /// Times a loop of `draw(n, a, b)`.
  template <class Draw>
  void add_loop(const std::string& name, Draw draw) const {
    add(name, [draw](double* out, const int* n, const double* a, const double* b) {
      for (std::size_t i = 0; i < law_size; ++i) {
        out[i] = static_cast<double>(draw(n[i], a[i], b[i]));
      }
    });
  }

 private:
  static constexpr std::size_t blocks = 8;

  template <class Number, class Block>
  static void append(std::vector<Number>& all, const Block& block) {
    all.insert(all.end(), block.begin(), block.end());
  }

  std::vector<int> n_;
  std::vector<double> a_;
  std::vector<double> b_;
};

// Each expression may use the parameters n, a and b.
// NOLINTBEGIN(bugprone-macro-parentheses)
#define ADD_LOOP(name, ...)                                                        \
  parameters.add_loop(name, [=]([[maybe_unused]] int n, [[maybe_unused]] double a, \
                                [[maybe_unused]] double b) { return __VA_ARGS__; })
#ifdef WITH_GSL
#define ADD_BOTH(in_c, in_gsl) (ADD_LOOP(name + "/C", in_c), ADD_LOOP(name + "/GSL", in_gsl))
#else
#define ADD_BOTH(in_c, in_gsl) ADD_LOOP(name + "/C", in_c)
#endif
// NOLINTEND(bugprone-macro-parentheses)

void add_singles(const std::string& name, law which, const changing& parameters) {
  ziggurat_rng* const rng = ziggurat_new("xoshiro256pp_x8", 1, 0);
#ifdef WITH_GSL
  const gsl_rng* const gsl = gsl_rng_alloc(gsl_rng_taus2);
#endif
  switch (which) {
    case law::uniform:
      ADD_BOTH(ziggurat_next_uniform(rng), gsl_rng_uniform(gsl));
      break;
    case law::standard_normal:
      ADD_BOTH(ziggurat_next_normal(rng), gsl_ran_gaussian_ziggurat(gsl, 1));
      break;
    case law::normal:
      ADD_BOTH(ziggurat_next_normal_with(rng, a, b), a + gsl_ran_gaussian_ziggurat(gsl, b));
      break;
    case law::integer:
      ADD_BOTH(ziggurat_next_uniform_int(rng, 1, n),
               1 + gsl_rng_uniform_int(gsl, static_cast<unsigned>(n)));
      break;
    case law::gamma:
      ADD_BOTH(ziggurat_next_gamma(rng, a, b), gsl_ran_gamma(gsl, a, b));
      break;
    case law::poisson:
      ADD_BOTH(ziggurat_next_poisson(rng, a), gsl_ran_poisson(gsl, a));
      break;
    case law::binomial:
      ADD_BOTH(ziggurat_next_binomial(rng, n, a),
               gsl_ran_binomial(gsl, a, static_cast<unsigned>(n)));
      break;
  }
  const int number = static_cast<int>(which);
  parameters.add(name + "/function", [=](auto... all) { fortran_functions(number, all...); });
  parameters.add(name + "/subroutine", [=](auto... all) { fortran_subroutines(number, all...); });
}

[[maybe_unused]] const bool added_singles = [] {
  add_singles("uniform", law::uniform, {{}, {}, {}});
  add_singles("standard normal", law::standard_normal, {{}, {}, {}});
  add_singles("normal", law::normal, {{}, {1, 10}, {1, 10}});
  add_singles("integer", law::integer, {{10, 1e6}, {}, {}});
  add_singles("gamma, 0.1 to 1", law::gamma, {{}, {0.1, 1}, {1, 10}});
  add_singles("gamma, 1 to 100", law::gamma, {{}, {1, 100}, {1, 10}});
  add_singles("poisson, 0.01 to 1", law::poisson, {{}, {0.01, 1}, {}});
  add_singles("poisson, 0.5 to 2", law::poisson, {{}, {0.5, 2}, {}});
  add_singles("poisson, 0.01 to 1e4", law::poisson, {{}, {0.01, 1e4}, {}});
  add_singles("binomial, n 1 to 30, p 0.05 to 0.5", law::binomial, {{1, 30}, {0.05, 0.5}, {}});
  add_singles("binomial, n 10 to 1000, p 1e-4 to 0.01", law::binomial,
              {{10, 1000}, {1e-4, 0.01}, {}});
  add_singles("binomial, n 100 to 1e4, p 0.1 to 0.9", law::binomial, {{100, 1e4}, {0.1, 0.9}, {}});
  const auto add = [](const char* name, void (*write)(double*)) {
    bench::add(name, law_size, [=](double* out, double* /*last*/) { write(out); });
  };
  add("one value/uniform/random_number", fortran_random_number);
  add("metropolis/function", fortran_metropolis);
  add("metropolis/subroutine", fortran_metropolis_by_subroutines);
  add("metropolis/random_number", fortran_metropolis_by_random_number);
  return true;
}();

[[maybe_unused]] const bool added = [] {
  static z::xoshiro256pp_x8 engine{1};
  static ziggurat_rng* const rng = ziggurat_new("xoshiro256pp_x8", 1, 0);
  static const auto shapes = bench::spread(1, 100);
  static const auto scales = bench::spread(1, 10, 2);
  static const auto means = bench::spread(0.01, 1e4);
  using count = std::int64_t;

  add_row<double>("standard normal/C++", [](double* out) {
    z::fill(out, out + law_size, engine, z::each<z::normal_distribution<>>(0., 1.));
  });
  add_row<double>("standard normal/C",
                  [](double* out) { ziggurat_normal(rng, out, law_size, 0, 1); });
  add_row<double>("standard normal/Fortran", fortran_normal);
  add_row<double>("standard normal/Box and Muller", fortran_box_muller);
  add_row<double>("gamma, each/C++", [](double* out) {
    z::fill(out, out + law_size, engine, z::each<z::gamma_distribution<>>(shapes, scales));
  });
  add_row<double>("gamma, each/C", [](double* out) {
    ziggurat_gamma_each(rng, out, law_size, shapes.data(), scales.data());
  });
  add_row<double>("gamma, each/Fortran",
                  [](double* out) { fortran_gamma(out, shapes.data(), scales.data()); });
  add_row<count>("poisson, each/C++", [](count* out) {
    z::fill(out, out + law_size, engine, z::each<z::poisson_distribution<count>>(means));
  });
  add_row<count>("poisson, each/C",
                 [](count* out) { ziggurat_poisson_each(rng, out, law_size, means.data()); });
  add_row<count>("poisson, each/Fortran", [](count* out) { fortran_poisson(out, means.data()); });
#ifdef WITH_GSL
  static const gsl_rng* const gsl = gsl_rng_alloc(gsl_rng_taus2);  // Its fastest engine.
  const auto add_gsl = [](const std::string& name, auto draw) {
    add_row<double>(name + "/GSL", [draw](double* out) {
      for (std::size_t i = 0; i < law_size; ++i) {
        out[i] = draw(i);
      }
    });
  };
  add_gsl("standard normal", [](std::size_t) { return gsl_ran_gaussian_ziggurat(gsl, 1); });
  add_gsl("gamma, each", [](std::size_t i) { return gsl_ran_gamma(gsl, shapes[i], scales[i]); });
  add_gsl("poisson, each", [](std::size_t i) { return gsl_ran_poisson(gsl, means[i]); });
#endif
  return true;
}();

}  // namespace
