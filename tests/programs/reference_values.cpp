// Prints the values that the Python and Octave tests must reproduce, a named row on each line.
#include <cstdio>
#include <ziggurat/ziggurat.hpp>

template <class Engine>
void print_rows(const char* seeding, Engine engine) {
  const auto row = [&](const char* name, const auto& distribution) {
    std::printf("%s_%s", seeding, name);
    for (int i = 0; i < 10'000; ++i) {
      std::printf(" %.17g", static_cast<double>(distribution(engine)));
    }
    std::printf("\n");
  };
  row("normal", ziggurat::normal_distribution<>{});
  row("exponential", ziggurat::exponential_distribution<>{});
  row("uniform", ziggurat::uniform_distribution<>{});
  row("normal32", ziggurat::normal_distribution<float>{});
  row("exponential32", ziggurat::exponential_distribution<float>{});
  row("uniform32", ziggurat::uniform_distribution<float>{});
  row("heights", ziggurat::normal_distribution<>{170.1, 8.3});
  row("waits", ziggurat::exponential_distribution<>{2.5});
}

int main() {
  print_rows("sfmt", ziggurat::sfmt19937{42});
  print_rows("large", ziggurat::sfmt19937{UINT64_MAX});
  print_rows("stream", ziggurat::sfmt19937{42, 0});
  print_rows("xoshiro", ziggurat::xoshiro256pp_x8{42, 7});
}
