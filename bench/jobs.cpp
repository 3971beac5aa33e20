// Whole jobs from the examples, each beside the same job with std; and `each` on long arrays.
#include <cstddef>
#include <cstdint>
#include <random>
#include <string>
#include <vector>

#include "../docs/examples/epidemic.hpp"
#include "../docs/examples/shot_noise.hpp"
#include "cases.hpp"

namespace {

constexpr std::size_t pixels = std::size_t{2048} * 2048;
constexpr std::size_t towns = 4096;
constexpr std::uint64_t days = 120;

const std::vector<float>& image() {
  static const std::vector<float> made = galaxy();
  return made;
}

template <class Step>
void add_epidemic(const std::string& who, Step step) {
  bench::add("job/epidemic/" + who, towns * days, [step](double* out, double*) mutable {
    epidemic model{towns, 0.3};
    for (std::uint64_t day = 0; day < days; ++day) {
      step(model, day);
    }
    *out = static_cast<double>(model.infected());
  });
}

[[maybe_unused]] const bool added = [] {
  bench::add<float>("job/shot noise/ziggurat", pixels,
                    [rng = ziggurat::xoshiro256pp_x8{1}](float* out, float*) mutable {
                      expose(image(), out, rng);
                    });
  bench::add<float>("job/shot noise/std", pixels,
                    [rng = std::mt19937_64{1}](float* out, float*) mutable {
                      expose_with_std(image(), out, rng);
                    });
  add_epidemic("ziggurat", [](epidemic& model, std::uint64_t day) { model.step(1, day); });
  add_epidemic("std", [rng = std::mt19937_64{1}](epidemic& model, std::uint64_t) mutable {
    model.step_with_std(rng);
  });

  for (const std::size_t size : {1'000'000U, 100'000'000U}) {
    bench::add<int>("job/poisson of " + std::to_string(size), size,
                    [rng = ziggurat::xoshiro256pp_x8{1}](int* first, int* last) mutable {
                      static const std::vector<float> means(100'000'000, 37.5F);
                      struct range {
                        const float* from;
                        const float* to;
                        [[nodiscard]] const float* begin() const { return from; }
                        [[nodiscard]] const float* end() const { return to; }
                      };
                      ziggurat::fill(first, last, rng,
                                     ziggurat::each<ziggurat::poisson_distribution<>>(
                                         range{means.data(), means.data() + (last - first)}));
                    });
  }
  return true;
}();

}  // namespace
