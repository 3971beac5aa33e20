// With explicit object parameters, generate_random is offered to the exact classes alone.
#include <vector>
#include <ziggurat/sampler.hpp>

#ifdef ZIGGURAT_HAS_EXPLICIT_THIS

template <class Base>
struct derived : Base {};

template <class Object, class... Engine>
constexpr bool offered = requires(Object object, std::vector<double> range, Engine&... engine) {
  static_cast<Object>(object).generate_random(range, engine...);
};

using ziggurat::sfmt19937;
using normal = ziggurat::normal_distribution<>;
using floats = ziggurat::sampler<ziggurat::normal_distribution<float>>;

static_assert(offered<const normal&, sfmt19937> && offered<normal, sfmt19937>);
static_assert(offered<floats&, sfmt19937> && offered<floats&&, sfmt19937>);
static_assert(offered<sfmt19937&> && offered<ziggurat::xoshiro256pp_x8&>);
static_assert(!offered<derived<normal>&, sfmt19937> && !offered<derived<floats>&, sfmt19937>);
static_assert(!offered<derived<sfmt19937>&> && !offered<derived<ziggurat::xoshiro256pp_x8>&>);

int main() {
  sfmt19937 a;
  sfmt19937 b;
  unsigned long long words[1];
  double values[1];
  a.generate_random(words);
  normal{}.generate_random(values, a);
  return words[0] == b() && values[0] == normal{}(b) ? 0 : 1;
}

#else
int main() { return 77; }
#endif
