// Prices an Asian option with Sobol points, and by plain Monte Carlo. The average is geometric, so
// the exact price is known. Each line gives a count of paths, and the two methods' errors.
#include <algorithm>
#include <boost/random/sobol.hpp>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <vector>
#include <ziggurat/quantile.hpp>

namespace z = ziggurat;

constexpr std::size_t dates = 12;  // Over one year.
constexpr double start = 100;
constexpr double strike = 100;
constexpr double rate = 0.05;
constexpr double volatility = 0.2;
constexpr double drift = rate - volatility * volatility / 2;

/// The logarithm of the average is normal (Kemna and Vorst, 1990).
double exact_price() {
  const double n = dates;
  const double mean = std::log(start) + drift * (n + 1) / (2 * n);
  const double deviation = volatility * std::sqrt((n + 1) * (2 * n + 1) / 6) / n;
  const auto phi = [](double x) { return std::erfc(-x / std::sqrt(2.)) / 2; };
  const double d = (mean - std::log(strike)) / deviation;
  return std::exp(-rate) *
         (std::exp(mean + deviation * deviation / 2) * phi(d + deviation) - strike * phi(d));
}

/// From a uniform for each date of each path.
double price(std::vector<double> steps) {
  z::quantile(steps, z::normal_distribution{drift / dates, volatility / std::sqrt(double{dates})},
              steps);
  double sum = 0;
  for (std::size_t first = 0; first < steps.size(); first += dates) {
    double level = 0;
    double average = 0;
    for (std::size_t date = 0; date < dates; ++date) {
      level += steps[first + date];
      average += level / dates;
    }
    sum += std::max(start * std::exp(average) - strike, 0.);
  }
  return std::exp(-rate) * sum * dates / static_cast<double>(steps.size());
}

/// With a random digital shift, which makes the price unbiased, and keeps each u off 0 and 1.
std::vector<double> sobol_points(std::size_t paths, z::xoshiro256pp_x8& rng) {
  std::vector<std::uint64_t> shifts(dates);
  rng.generate_random(shifts);
  boost::random::sobol sequence{dates};
  std::vector<double> us(paths * dates);
  for (std::size_t i = 0; i < us.size(); ++i) {
    const std::uint64_t bits = i < dates ? 0 : sequence();  // Boost leaves out the first point.
    us[i] = (static_cast<double>((bits ^ shifts[i % dates]) >> 12) + 0.5) * 0x1p-52;
  }
  return us;
}

int main() {
  constexpr int repeats = 16;
  z::xoshiro256pp_x8 rng{42};
  double gain = 0;
  for (std::size_t paths = 64; paths <= 65'536; paths *= 4) {
    double quasi = 0;
    double plain = 0;
    for (int i = 0; i < repeats; ++i) {
      std::vector<double> us(paths * dates);
      z::fill(us, rng, z::uniform_distribution<>{});
      plain += std::pow(price(us) - exact_price(), 2) / repeats;
      quasi += std::pow(price(sobol_points(paths, rng)) - exact_price(), 2) / repeats;
    }
    std::printf("%6zu %.6f %.6f\n", paths, std::sqrt(quasi), std::sqrt(plain));
    gain = std::sqrt(plain / quasi);
  }
  return gain > 3 ? 0 : 1;
}
