// Laws that come from data: a histogram, a table of points, a kernel estimate, and integers'
// probabilities.
#include <cmath>
#include <cstdio>
#include <vector>
#include <ziggurat/random.hpp>

namespace z = ziggurat;

/// Whether the mean of a million draws is within 4.9 standard errors, as it is but once in a
/// million.
template <class Draw>
bool has_mean(const char* name, double exact, Draw draw) {
  constexpr int count = 1'000'000;
  z::xoshiro256pp_x8 rng{42};
  double sum = 0;
  double squares = 0;
  for (int i = 0; i < count; ++i) {
    const double error = draw(rng) - exact;
    sum += error;
    squares += error * error;
  }
  std::printf("%-10s mean %.4f, of %.4f\n", name, exact + sum / count, exact);
  return std::abs(sum) < 4.9 * std::sqrt(squares);
}

int main() {
  const std::vector<double> edges{0, 1, 2, 4};
  const std::vector<double> counts{10, 0, 30};
  const z::piecewise_constant_distribution<> histogram{edges, counts};

  const std::vector<double> xs{0, 1, 5};
  const std::vector<double> ys{0, 7, 0};
  const z::piecewise_linear_distribution<> table{xs, ys};

  const std::vector<double> data{-2.1, -1.3, 1.9, 5.1, 6.4};
  const double bandwidth = 0.3;
  const z::uniform_int_distribution<std::size_t> index{0, data.size() - 1};
  const auto estimate = [&](auto& rng) {
    const double datum = data[index(rng)];
    return datum + bandwidth * z::normal(rng);
  };

  const std::vector<double> probabilities{0.5, 0.3, 0, 0.2};
  const z::discrete_distribution<> integer{probabilities};

  return has_mean("histogram", 2.375, histogram) && has_mean("table", 2, table) &&
                 has_mean("estimate", 2, estimate) && has_mean("integer", 0.9, integer)
             ? 0
             : 1;
}
