// Each law of the C library gives C++'s `variate`. A shuffle has C++'s order.
#include <ziggurat/ziggurat.h>

#include <cstdint>
#include <cstdio>
#include <vector>

#include "../../bindings/laws.hpp"

namespace {

template <class Law>
bool agrees(const char* name) {
  using Value = typename Law::value;
  ziggurat_rng* const rng = ziggurat_new("xoshiro256pp_x8", 42, 7);
  ziggurat::xoshiro256pp_x8 engine{42, 7};
  std::vector<Value> values(1000);
  bool good =
      ziggurat_draw(rng, name, values.data(), values.size(),
                    std::is_integral_v<Value> ? ZIGGURAT_INT64 : ZIGGURAT_DOUBLE, nullptr, 0) == 0;
  for (const Value x : values) {
    good = good && x == ziggurat::variate(typename Law::template distribution<>{}, engine());
  }
  std::vector<Value> order = values;
  ziggurat::shuffle(order, engine);
  good = good && ziggurat_shuffle(rng, values.data(), values.size(), sizeof(Value)) == 0 &&
         order == values;
  ziggurat_free(rng);
  if (!good) {
    std::printf("%s differs\n", name);
  }
  return good;
}

}  // namespace

int main() {
  int wrong = 0;
#define ZIGGURAT_LAW(Value, name, parameters) wrong += !agrees<binding::laws::name>(#name);
#include "../../bindings/laws.def"
#undef ZIGGURAT_LAW
  return wrong;
}
