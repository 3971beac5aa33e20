// The other libraries. Each is timed on its own engines, and on ours where it can take them.
#include <random>
#include <string>
#include <ziggurat/ziggurat.hpp>

#include "cases.hpp"
#include "traditional.hpp"

#ifdef WITH_BOOST
#include <boost/random/exponential_distribution.hpp>
#include <boost/random/mersenne_twister.hpp>
#include <boost/random/normal_distribution.hpp>
#endif
#ifdef WITH_ABSEIL
#include <absl/random/random.h>
#endif
#ifdef WITH_GSL
#define HAVE_INLINE  // As GSL's manual advises.
#include <gsl/gsl_randist.h>
#endif

namespace {

template <class Normal, class Exponential, class Engine>
void add_pair(const std::string& name, const Engine& engine) {
  bench::add_calls("normal/" + name, engine, Normal{});
  bench::add_calls("exponential/" + name, engine, Exponential{});
}

#ifdef WITH_ABSEIL
void add_abseil() {
  using normal = absl::gaussian_distribution<double>;
  using exponential = absl::exponential_distribution<double>;
  add_pair<normal, exponential>("Abseil/sfmt", ziggurat::sfmt19937{1});
  // Its own engine cannot be copied into a case.
  static absl::InsecureBitGen own;
  bench::add_calls("normal/Abseil/InsecureBitGen", 0, [](int) { return normal{}(own); });
  bench::add_calls("exponential/Abseil/InsecureBitGen", 0, [](int) { return exponential{}(own); });
}
#endif

#ifdef WITH_GSL
void add_gsl() {
  for (const gsl_rng_type* type : {gsl_rng_mt19937, gsl_rng_taus2, gsl_rng_gfsr4}) {
    const std::string name = std::string{"/GSL/"} + type->name;
    gsl_rng* const engine = gsl_rng_alloc(type);
    bench::add_calls("normal" + name, engine,
                     [](gsl_rng* e) { return gsl_ran_gaussian_ziggurat(e, 1); });
    bench::add_calls("exponential" + name, engine,
                     [](gsl_rng* e) { return gsl_ran_exponential(e, 1); });
  }
}
#endif

[[maybe_unused]] const bool added = [] {
  const ziggurat::sfmt19937 sfmt{1};
  add_pair<traditional::normal, traditional::exponential>("traditional/sfmt", sfmt);
  add_pair<std::normal_distribution<>, std::exponential_distribution<>>("std/sfmt", sfmt);
  add_pair<std::normal_distribution<>, std::exponential_distribution<>>("std/mt19937_64",
                                                                        std::mt19937_64{1});
#ifdef WITH_BOOST
  using boost_normal = boost::random::normal_distribution<>;
  using boost_exponential = boost::random::exponential_distribution<>;
  add_pair<boost_normal, boost_exponential>("Boost/sfmt", sfmt);
  add_pair<boost_normal, boost_exponential>("Boost/mt19937_64", boost::random::mt19937_64{1});
#endif
#ifdef WITH_ABSEIL
  add_abseil();
#endif
#ifdef WITH_GSL
  add_gsl();
#endif
  return true;
}();

}  // namespace
