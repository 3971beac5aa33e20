// Densities from physics, finance and statistics, written as their users would write them. Each has
// its distribution function: in closed form, or by quadrature of a formula that is stable.
#pragma once

#include <algorithm>
#include <boost/math/special_functions/beta.hpp>
#include <boost/math/special_functions/gamma.hpp>
#include <cmath>
#include <functional>
#include <string>
#include <vector>
#include <ziggurat/random.hpp>

namespace zoo {

using function = std::function<double(double)>;
using std::abs, std::atan, std::cos, std::cosh, std::erf, std::erfc, std::exp, std::expm1;
using std::floor, std::lgamma, std::log, std::log1p, std::pow, std::sin, std::sqrt, std::tanh;

inline constexpr double inf = HUGE_VAL;
inline constexpr double pi = 3.141592653589793;

struct animal {
  std::string name;
  function f;
  std::vector<double> points;
  function below;  ///< The mass below x, in any unit. It is also asked at both ends.
  bool logarithmic = false;
};

inline double normal_pdf(double x, double mean, double sd) {
  return exp(-0.5 * pow((x - mean) / sd, 2)) / (sd * sqrt(2 * pi));
}
inline double phi(double x) { return erfc(-x / sqrt(2.)) / 2; }
inline double gamma_p(double a, double x) { return x == inf ? 1 : boost::math::gamma_p(a, x); }
inline double beta_i(double a, double b, double x) { return boost::math::ibeta(a, b, x); }
inline double box(double x, double from, double to) { return x >= from && x < to ? 1 : 0; }
inline double ramp(double x, double from, double to) { return std::clamp(x, from, to) - from; }

/// By Gauss's two-point rule, on 20,000 panels that are even in x, or in log x.
inline function integral(const function& f, double low, double high, bool by_log = false) {
  constexpr std::size_t panels = 20'000;
  const double first = by_log ? log(low) : low;
  const double width = ((by_log ? log(high) : high) - first) / panels;
  const auto at = [&](double t) { return by_log ? f(exp(t)) * exp(t) : f(t); };
  std::vector<double> sums{0};
  for (std::size_t i = 0; i < panels; ++i) {
    const double middle = first + (static_cast<double>(i) + 0.5) * width;
    sums.push_back(sums.back() + at(middle - width / sqrt(12.)) + at(middle + width / sqrt(12.)));
  }
  return [=](double x) {
    const double t = std::clamp(((by_log ? log(x) : x) - first) / width, 0., panels - 1e-9);
    const auto i = static_cast<std::size_t>(t);
    return sums[i] + (t - floor(t)) * (sums[i + 1] - sums[i]);
  };
}

inline animal integrated(const char* name, const function& f, std::vector<double> points,
                         double low, double high, bool by_log = false) {
  return {name, f, std::move(points), integral(f, low, high, by_log)};
}

/// Bins of width 1, from 0.
inline animal histogram(std::string name, const std::vector<double>& counts) {
  std::vector<double> sums{0};
  for (const double count : counts) {
    sums.push_back(sums.back() + count);
  }
  const auto size = static_cast<double>(counts.size());
  return {std::move(name),
          [=](double x) { return counts.at(static_cast<std::size_t>(x)); },
          {0, size},
          [=](double x) {
            const double bin = std::min(floor(x), size - 1);
            const auto i = static_cast<std::size_t>(bin);
            return sums[i] + (x - bin) * counts[i];
          }};
}

inline std::vector<double> decay_counts(std::size_t bins, std::uint64_t seed) {
  ziggurat::sfmt19937 engine{seed};
  std::vector<double> counts(bins);
  for (std::size_t i = 0; i < bins; ++i) {
    const double mean = 20 * exp(-8 * static_cast<double>(i) / static_cast<double>(bins));
    counts[i] = ziggurat::poisson_distribution<>{mean}(engine);
  }
  return counts;
}

inline std::vector<double> line_counts(std::size_t bins, double background, std::uint64_t seed) {
  ziggurat::sfmt19937 engine{seed};
  std::vector<double> counts(bins, background);
  for (int line = 0; line < 20; ++line) {
    counts[engine() % bins] += 50;
  }
  return counts;
}

/// By a series whose length grows with x, so that at 1e135 it would never end.
inline double bessel_i0(double x) {
  double sum = 0;
  double term = 1;
  for (long k = 1; static_cast<double>(k) < x / 2 + 30; ++k) {
    sum += term;
    term *= x * x / static_cast<double>(4 * k * k);
  }
  return sum;
}

// clang-format off
inline std::vector<animal> physics() {
  return {
    {"Maxwell", [](double v) { return v * v * exp(-v * v / 2); }, {0, inf}, [](double v) { return gamma_p(1.5, v * v / 2); }},
    {"Maxwell in SI", [](double v) { return v * v * exp(-6.6e-26 * v * v / (2 * 1.38e-23 * 300)); }, {0, inf}, [](double v) { return gamma_p(1.5, 6.6e-26 * v * v / (2 * 1.38e-23 * 300)); }},
    {"energies in joules", [](double e) { return sqrt(e) * exp(-e / 4e-21); }, {0, inf}, [](double e) { return gamma_p(1.5, e / 4e-21); }},
    {"Planck", [](double x) { return x * x * x / (exp(x) - 1); }, {0, inf}, integral([](double x) { return x * x * x / expm1(x); }, 0, 50)},
    integrated("Planck by wavelength", [](double l) { return 1 / (pow(l, 5) * (exp(1.44e-2 / (l * 5778)) - 1)); }, {0, inf}, 3e-8, 1e-2, true),
    {"Bose", [](double x) { return sqrt(x) / (exp(x) - 1); }, {0, inf}, integral([](double x) { return sqrt(x) / expm1(x); }, 1e-20, 50, true)},
    {"Bose, one dimension less", [](double x) { return x / (exp(x) - 1); }, {0, inf}, integral([](double x) { return x / expm1(x); }, 0, 50)},
    integrated("Fermi", [](double e) { return sqrt(e) / (exp((e - 5) / 0.025) + 1); }, {0, inf}, 0, 7),
    integrated("Juttner", [](double g) { return g * sqrt(g * g - 1) * exp(-g / 0.3); }, {1, inf}, 1, 15),
    {"Breit-Wigner", [](double e) { return 1 / (pow(e - 91.19, 2) + 1.56); }, {0, inf}, [](double e) { return atan((e - 91.19) / sqrt(1.56)); }},
    {"its relativistic form", [](double m) { return m / (pow(m * m - 8315, 2) + 51800); }, {0, inf}, [](double m) { return atan((m * m - 8315) / sqrt(51800.)); }},
    integrated("synchrotron", [](double x) { return x * std::cyl_bessel_k(2. / 3, x); }, {0, inf}, 1e-9, 40, true),
    integrated("Rice by a series", [](double x) { return x * exp(-x * x / 2) * bessel_i0(x); }, {0, inf}, 0, 12),
    {"Moyal", [](double x) { return exp(-(x + exp(-x)) / 2); }, {-inf, inf}, [](double x) { return erfc(exp(-x / 2) / sqrt(2.)); }},
    integrated("Watt", [](double e) { return exp(-e / 0.988) * std::sinh(sqrt(2.249 * e)); }, {0, inf}, 1e-8, 60, true),
    integrated("Klein-Nishina", [](double c) { const double r = 1 / (1 + 20 * (1 - c)); return r * r * (r + 1 / r - 1 + c * c); }, {-1, 1}, -1, 1),
    {"Henyey-Greenstein", [](double c) { return pow(1 + 0.9801 - 1.98 * c, -1.5); }, {-1, 1}, [](double c) { return 1 / sqrt(1 + 0.9801 - 1.98 * c); }},
    {"Rutherford", [](double t) { return sin(t) / pow(sin(t / 2), 4); }, {1e-3, pi}, [](double t) { return -1 / pow(sin(t / 2), 2); }},
    {"Wigner's semicircle", [](double x) { return sqrt(1 - x * x); }, {-1, 1}, [](double x) { return x * sqrt(1 - x * x) + std::asin(x); }},
    {"Salpeter", [](double m) { return pow(m, -2.35); }, {0.08, inf}, [](double m) { return -pow(m, -1.35); }},
    {"Kroupa", [](double m) { return m < 0.5 ? 2 * pow(m, -1.3) : pow(m, -2.3); }, {0.08, 150}, [](double m) { return -2 * pow(std::min(m, 0.5), -0.3) / 0.3 - pow(std::max(m, 0.5), -1.3) / 1.3; }},
    {"cosmic rays with a cutoff", [](double e) { return e < 1e20 ? 1 / e : 0; }, {1e9, inf}, [](double e) { return log(std::min(e, 1e20)); }},
    integrated("Schechter", [](double l) { return pow(l / 1e37, -1.25) * exp(-l / 1e37); }, {1e33, inf}, 1e33, 1e39, true),
    {"Plummer", [](double r) { return r * r * pow(1 + r * r, -2.5); }, {0, inf}, [](double r) { return pow(1 + 1 / (r * r), -1.5); }},
    {"Hernquist", [](double r) { return r * r / (r * pow(1 + r, 3)); }, {0, inf}, [](double r) { return pow(1 + 1 / r, -2); }},
    {"NFW within its radius", [](double x) { return x * x / (x * (1 + x) * (1 + x)); }, {0, 10}, [](double x) { return log1p(x) - x / (1 + x); }},
    {"Sersic", [](double r) { return r * exp(-7.669 * pow(r, 0.25)); }, {0, inf}, [](double r) { return gamma_p(8, 7.669 * pow(r, 0.25)); }},
    integrated("hydrogen 3s", [](double r) { return pow(r * (27 - 18 * r + 2 * r * r), 2) * exp(-2 * r / 3); }, {0, inf}, 0, 90),
    integrated("two slits", [](double x) { return pow(cos(5 * x) * sin(x) / x, 2); }, {-20, 20}, -20, 20),
    integrated("Lennard-Jones pair", [](double r) { return r * r * exp(-8 * (pow(r, -12) - pow(r, -6))); }, {0, 3}, 0.5, 3),
    {"hard wall", [](double x) { return exp(-(abs(x) < 1.5 ? x * x / 2 : 1.7e308) / 0.5); }, {-inf, inf}, [](double x) { return erf(std::clamp(x, -1.5, 1.5)); }},
    {"oscillator", [](double x) { return 1 / sqrt(4 - x * x); }, {-2, 2}, [](double x) { return std::asin(x / 2); }},
    {"above a threshold", [](double x) { return exp(1e5 - x) / sqrt(x - 1e5); }, {1e5, inf}, [](double x) { return erf(sqrt(x - 1e5)); }},
    {"line on a background", [](double x) { return 1e-4 + normal_pdf(x, 5, 0.05); }, {0, 1e4}, [](double x) { return 1e-4 * x + phi((x - 5) / 0.05); }},
    {"diphoton", [](double m) { return exp(-m / 30) + 1e-3 * normal_pdf(m, 125, 1.5); }, {100, 180}, [](double m) { return -30 * exp(-m / 30) + 1e-3 * phi((m - 125) / 1.5); }},
    histogram("decay counts", decay_counts(1500, 1)),
    histogram("spectrum", line_counts(4096, 1, 1)),
    histogram("lines alone", line_counts(4096, 0, 2)),
  };
}

inline std::vector<animal> finance() {
  return {
    {"lognormal price", [](double s) { return normal_pdf(log(s), 4.6, 0.2) / s; }, {0, inf}, [](double s) { return phi((log(s) - 4.6) / 0.2); }},
    {"daily returns", [](double r) { return pow(1 + r * r / 2e-4, -1.5); }, {-inf, inf}, [](double r) { return sin(atan(r / sqrt(2e-4))); }},
    {"Kou's jumps", [](double y) { return y >= 0 ? 4 * exp(-10 * y) : 3 * exp(5 * y); }, {-inf, inf}, [](double y) { return y >= 0 ? 1 - 0.4 * exp(-10 * y) : 0.6 * exp(5 * y); }},
    {"Merton's jumps", [](double r) { return 0.99 * normal_pdf(r, 0, 0.01) + 0.01 * normal_pdf(r, -0.2, 0.03); }, {-inf, inf}, [](double r) { return 0.99 * phi(r / 0.01) + 0.01 * phi((r + 0.2) / 0.03); }},
    integrated("normal inverse Gaussian", [](double x) { const double q = sqrt(1 + x * x); return std::cyl_bessel_k(1, 2 * q) / q * exp(0.5 * x); }, {-inf, inf}, -20, 30),
    integrated("hyperbolic", [](double x) { return exp(-3 * sqrt(1 + x * x) + x); }, {-inf, inf}, -12, 20),
    {"first passage", [](double t) { return pow(t, -1.5) * exp(-0.5 / t); }, {0, inf}, [](double t) { return erfc(sqrt(0.5 / t)); }},
    integrated("inverse Gaussian", [](double t) { return pow(t, -1.5) * exp(-pow(t - 1, 2) / t); }, {0, inf}, 1e-3, 50, true),
    {"Vasicek's losses", [](double z) { return normal_pdf(z, -2.6, 0.5); }, {-inf, 0}, [](double z) { return phi((z + 2.6) / 0.5); }},
    {"Burr claims", [](double x) { return x / pow(1 + x * x / 1e8, 1.6); }, {0, inf}, [](double x) { return -pow(1 + x * x / 1e8, -0.6); }},
    {"generalised Pareto", [](double x) { return pow(1 + 0.9 * x, -1 / 0.9 - 1); }, {0, inf}, [](double x) { return -pow(1 + 0.9 * x, -1 / 0.9); }},
    {"Gompertz", [](double t) { return exp(0.09 * t - 5e-4 * expm1(0.09 * t)); }, {0, inf}, [](double t) { return -exp(-5e-4 * expm1(0.09 * t)); }},
    {"three-point estimate", [](double x) { return std::max(0., std::min((x - 10) / 2, (20 - x) / 8)); }, {-inf, inf}, [](double x) { return pow(ramp(x, 10, 12), 2) / 4 - pow(8 - ramp(x, 12, 20), 2) / 16; }},
    {"three boxes", [](double x) { return box(x, 0, 1) + box(x, 6, 7) + box(x, 1e4, 10001); }, {0, 10000.5, 10001}, [](double x) { return ramp(x, 0, 1) + ramp(x, 6, 7) + ramp(x, 1e4, 10001); }},
  };
}

/// The posterior of a Dirichlet process's concentration, for k clusters among 50.
inline animal concentration(int k) {
  const auto stable = [k](double a) {
    double log_pdf = k * log(a) - 2 * log1p(a);
    for (int i = 0; i < 50; ++i) {
      log_pdf -= log(a + i);
    }
    return exp(log_pdf + 100);
  };
  return {"concentration, " + std::to_string(k),
          [k](double a) { return k * log(a) + lgamma(a) - lgamma(a + 50) - 2 * log(1 + a); },
          {0, inf}, integral(stable, 1e-9, 1e14, true), true};
}

inline std::vector<animal> statistics() {
  const std::vector<double> data{-2.1, -1.3, -0.4, 1.9, 5.1, 6.2, 6.3, 14};
  const auto over_data = [data](double (*kernel)(double)) {
    return [=](double x) {
      double sum = 0;
      for (const double datum : data) {
        sum += kernel((x - datum) / 0.3);
      }
      return sum;
    };
  };
  return {
    concentration(7), concentration(30), concentration(45), concentration(49),
    {"coin", [](double p) { return pow(p, 30) * pow(1 - p, 70); }, {0, 1}, [](double p) { return beta_i(31, 71, p); }},
    {"coin by logs", [](double p) { return 505 * log(p) + 515 * log(1 - p); }, {0, 1}, [](double p) { return beta_i(506, 516, p); }, true},
    {"coin in floats", [](double x) { const auto p = static_cast<float>(x); return 300 * std::log(p) + 700 * std::log(1 - p); }, {0, 1}, [](double p) { return beta_i(301, 701, p); }, true},
    {"normal in floats", [](double x) { const auto t = static_cast<float>(x); return std::exp(-t * t / 2); }, {-inf, inf}, phi},
    {"a billion counts", [](double r) { return 1e9 * log(r) - 1e9 * r + 1e9; }, {0, inf}, [](double r) { return phi((r - 1) * sqrt(1e9)); }, true},
    {"two poles at one end", [](double x) { return pow(1 - x, -.5) + pow(1 - x, -.3); }, {0, 1}, [](double x) { return -pow(1 - x, .5) / .5 - pow(1 - x, .7) / .7; }},
    {"pole with a logarithm", [](double x) { return -log(1 - x) / sqrt(1 - x); }, {0, 1}, [](double x) { return gamma_p(2, -log1p(-x) / 2); }},
    {"beta with a strong pole", [](double x) { return pow(x, 29) * pow(1 - x, -.9); }, {0, 1}, [](double x) { return beta_i(30, 0.1, x); }},
    {"Jeffreys", [](double p) { return 1 / sqrt(p * (1 - p)); }, {0, 1}, [](double p) { return std::asin(sqrt(p)); }},
    {"vague gamma", [](double x) { return pow(x, -0.99) * exp(-x); }, {0, inf}, [](double x) { return gamma_p(0.01, x); }},
    {"inverse gamma", [](double x) { return pow(x, -4) * exp(-2 / x); }, {0, inf}, [](double x) { return -gamma_p(3, 2 / x); }},
    {"product of uniforms", [](double x) { return -log(x); }, {0, 1}, [](double x) { return -gamma_p(2, -log(x)); }},
    {"half Cauchy", [](double x) { return 1 / (1 + x * x / 25); }, {0, inf}, [](double x) { return atan(x / 5); }},
    {"logistic", [](double x) { return exp(-x) / pow(1 + exp(-x), 2); }, {-inf, inf}, [](double x) { return tanh(x / 2); }},
    {"hyperbolic secant", [](double x) { return 1 / cosh(x); }, {-inf, inf}, [](double x) { return atan(exp(x)); }},
    {"greatest of ten", [](double x) { return pow(phi(x), 9) * exp(-x * x / 2); }, {-inf, inf}, [](double x) { return pow(phi(x), 10); }},
    {"skew normal", [](double x) { return exp(-x * x / 2) * (1 + erf(x / sqrt(2.))); }, {-inf, inf}, [](double x) { return pow(phi(x), 2); }},
    integrated("von Mises", [](double t) { return exp(4 * cos(t - 1)); }, {-pi, pi}, -pi, pi),
    {"Fejer", [](double x) { return (1 - cos(x)) / (x * x); }, {-30, 30}, integral([](double x) { return pow(sin(x / 2) / x, 2); }, -30, 30)},
    {"spike and slab", [](double x) { return normal_pdf(x, 0, 1e-6) + normal_pdf(x, 0, 10); }, {-inf, inf}, [](double x) { return phi(x / 1e-6) + phi(x / 10); }},
    {"far from 0", [](double x) { return normal_pdf(x, 1000, 1); }, {-inf, inf}, [](double x) { return phi(x - 1000); }},
    {"kernel estimate", over_data([](double t) { return exp(-t * t / 2); }), {-inf, inf}, over_data(phi)},
    {"Epanechnikov's", over_data([](double t) { return std::max(0., 1 - t * t); }), {-inf, inf}, over_data([](double t) { t = std::clamp(t, -1., 1.); return t - t * t * t / 3; })},
    {"probabilities of integers", [](double x) { return pow(0.8, floor(x)); }, {0, inf}, [](double x) { return x == inf ? 0 : pow(0.8, floor(x)) * (x - floor(x) - 5); }},
  };
}
// clang-format on

inline std::vector<animal> all() {
  std::vector<animal> found = physics();
  for (const std::vector<animal>& more : {finance(), statistics()}) {
    found.insert(found.end(), more.begin(), more.end());
  }
  return found;
}

inline std::vector<double> draw(const animal& own, std::size_t count) {
  ziggurat::xoshiro256pp_x8 engine{20};
  std::vector<double> values(count);
  if (own.logarithmic) {
    ziggurat::fill(values, engine, ziggurat::sampler{ziggurat::log_density{own.f, own.points}});
  } else {
    ziggurat::fill(values, engine, ziggurat::sampler{ziggurat::density{own.f, own.points}});
  }
  return values;
}

struct bins {
  std::vector<double> counts;
  std::vector<double> probabilities;
};

/// About 100 bins, whose edges are order statistics of the first 10,000 values. The rest are
/// counted. No edge lies among the last few doubles of the support, where values pile up.
inline bins bin(const animal& own, std::vector<double> values) {
  constexpr std::ptrdiff_t pilot = 10'000;
  std::sort(values.begin(), values.begin() + pilot);
  std::vector<double> edges;
  for (std::size_t i = 50; i < pilot; i += 100) {
    const double x = values[i];
    if (std::min(x - own.points.front(), own.points.back() - x) >
        std::max(abs(x) * 1e-12, 1e-300)) {
      edges.push_back(x);
    }
  }
  bins found{std::vector<double>(edges.size() + 1), {}};
  std::for_each(values.begin() + pilot, values.end(), [&](double x) {
    ++found.counts[static_cast<std::size_t>(std::upper_bound(edges.begin(), edges.end(), x) -
                                            edges.begin())];
  });
  edges.insert(edges.begin(), own.points.front());
  edges.push_back(own.points.back());
  for (std::size_t i = 1; i < edges.size(); ++i) {
    found.probabilities.push_back(own.below(edges[i]) - own.below(edges[i - 1]));
  }
  return found;
}

}  // namespace zoo
