// Prices a European call by Monte Carlo, beside the Black-Scholes formula.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <vector>
#include <ziggurat/sampler.hpp>

int main() {
  const double spot = 100;
  const double strike = 105;
  const double rate = 0.03;
  const double volatility = 0.2;  // Both for the one year until expiry.
  const double discount = std::exp(-rate);

  ziggurat::xoshiro256pp_x8 rng{42};
  const ziggurat::sampler log_return{
      ziggurat::normal_distribution{rate - volatility * volatility / 2, volatility}};
  std::vector<double> returns(4096);  // Small enough to stay in the cache.
  double paths = 0;
  double sum = 0;
  double squares = 0;
  for (int batch = 0; batch < 1000; ++batch) {
    ziggurat::fill(returns, rng, log_return);
    for (const double growth : returns) {
      const double payoff = discount * std::max(spot * std::exp(growth) - strike, 0.0);
      sum += payoff;
      squares += payoff * payoff;
      ++paths;
    }
  }
  const double price = sum / paths;
  const double error = std::sqrt((squares / paths - price * price) / paths);

  const auto phi = [](double x) { return std::erfc(-x / std::sqrt(2.0)) / 2; };
  const double d1 = (std::log(spot / strike) + rate) / volatility + volatility / 2;
  const double exact = spot * phi(d1) - strike * discount * phi(d1 - volatility);
  std::printf("Monte Carlo %.4f +- %.4f, Black-Scholes %.4f\n", price, error, exact);
  // A right result is 4.9 standard errors off once in a million.
  return std::abs(price - exact) < 4.9 * error ? 0 : 1;
}
