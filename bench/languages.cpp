// Fills from C and from Fortran, beside the same from C++, and beside what those languages have.
#include <ziggurat/ziggurat.h>

#include <cstdint>
#include <string>
#include <ziggurat/each.hpp>

#ifdef WITH_GSL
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
}

namespace {

namespace z = ziggurat;
using bench::law_size;

template <class Value, class Write>
void add_row(const std::string& name, Write write) {
  bench::add<Value>("language/" + name, law_size, [=](Value* out, Value* /*last*/) { write(out); });
}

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
