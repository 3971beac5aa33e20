// The multivariate normal's factor, where rounding and real variance must be told apart.
#include <algorithm>
#include <cmath>
#include <iomanip>
#include <sstream>
#include <vector>
#include <ziggurat/distributions/multivariate_normal.hpp>
#include <ziggurat/ziggurat.hpp>

#include "support/catch.hpp"
#include "support/refusal.hpp"

namespace z = ziggurat;

namespace {

using floats = std::vector<float>;
using law = z::multivariate_normal_distribution<float>;

template <class Entry>
floats matrix_of(std::size_t size, Entry entry) {
  floats matrix;
  for (std::size_t i = 0; i < size * size; ++i) {
    const std::size_t row = i / size;
    matrix.push_back(
        static_cast<float>(entry(static_cast<double>(row), static_cast<double>(i % size))));
  }
  return matrix;
}

/// The greatest error in the covariance that a factor gives.
template <class Real>
double error_of(const std::vector<Real>& matrix, std::size_t size) {
  z::detail::covariance_factor factor;
  REQUIRE(factor.find(z::detail::asked, matrix, size, false));
  double worst = 0;
  for (std::size_t i = 0; i < size * size; ++i) {
    double sum = -matrix[i];
    for (std::size_t k = 0; k < factor.rank; ++k) {
      sum += factor.columns[k * factor.stride + i / size] *
             factor.columns[k * factor.stride + i % size];
    }
    worst = std::max(worst, std::abs(sum));
  }
  return worst;
}

/// A Gaussian process on 50 points of [0, 1], conditioned without noise on five of them.
std::vector<double> posterior() {
  constexpr std::size_t size = 50;
  std::vector<double> matrix;
  for (std::size_t i = 0; i < size; ++i) {
    for (std::size_t j = 0; j < size; ++j) {
      const double distance = (static_cast<double>(i) - static_cast<double>(j)) / (49 * 0.3);
      matrix.push_back(std::exp(-distance * distance / 2));
    }
  }
  for (const std::size_t seen : {0U, 12U, 25U, 37U, 49U}) {
    const std::vector<double> before = matrix;
    for (std::size_t i = 0; i < size * size; ++i) {
      matrix[i] -= before[i / size * size + seen] / before[seen * (size + 1)] *
                   before[seen * size + i % size];
    }
  }
  for (std::size_t i = 0; i < size * size; ++i) {  // A solver's rounding, of either sign.
    matrix[i] += 1e-15 * std::sin(static_cast<double>(i * i + 4));
  }
  return matrix;
}

}  // namespace

TEST_CASE("a covariance is taken when some of its variances are only rounding error") {
  const std::vector<double> matrix = posterior();
  REQUIRE(matrix[0] < 0);
  CHECK(error_of(matrix, 50) < 1e-13);
  CHECK(error_of(floats(matrix.begin(), matrix.end()), 50) < 1e-7);
  for (const std::vector<double>& small : std::vector<std::vector<double>>{
           {0, 1e-9, 1e-9, 1}, {-1e-30, 0, 0, 1}, {1, 1e-9, -1e-9, 1e-12}}) {
    CHECK(error_of(small, 2) < 2e-9);
  }

  const auto survives_saving = [](auto saved) {
    decltype(saved) restored;
    std::stringstream text;
    z::sfmt19937 a;
    z::sfmt19937 b;
    return text << saved && text >> restored && restored(a) == saved(b);
  };
  CHECK(survives_saving(z::multivariate_normal_distribution<>{std::vector<double>(50), matrix}));
  CHECK(survives_saving(law{floats(50), matrix}));
}

TEST_CASE("an array of many dimensions gets the values of repeated calls") {
  constexpr std::size_t size = 301;  // More than one block, and no multiple of a vector.
  const z::multivariate_normal_distribution<> wide{
      floats(size, 1), matrix_of(size, [](double i, double j) { return std::min(i, j) + 1; })};
  z::sfmt19937 a;
  z::sfmt19937 b;
  std::vector<double> expected;
  for (int draw = 0; draw < 11; ++draw) {
    const std::vector<double> one = wide(a);
    expected.insert(expected.end(), one.begin(), one.end());
  }
  std::vector<double> found(expected.size());
  z::fill(found, b, wide);
  CHECK(found == expected);
  CHECK(a == b);
}

TEST_CASE("a float law is the double law of the same parameters, rounded once") {
  for (const floats& matrix :
       {matrix_of(500, [](double i, double j) { return i == j ? 1 : 0.9999; }),
        matrix_of(1500, [](double i, double j) { return std::min(i, j) + 1; })}) {
    const floats mean(static_cast<std::size_t>(std::sqrt(matrix.size())), 1);
    z::sfmt19937 a;
    z::sfmt19937 b;
    const std::vector<double> wide = z::multivariate_normal_distribution<double>{mean, matrix}(a);
    CHECK(law{mean, matrix}(b) == floats(wide.begin(), wide.end()));
  }
}

TEST_CASE("a singular covariance that was rounded to floats keeps its variance") {
  for (const double length : {3., 30., 300.}) {
    const auto smooth = [=](double i, double j) {
      return std::exp(-std::pow((i - j) / length, 2));
    };
    CHECK(error_of(matrix_of(400, smooth), 400) < 2e-5);
  }
  CHECK(error_of(matrix_of(400, [](double i, double j) { return std::cos(i - j); }), 400) < 1e-6);
}

TEST_CASE(
    "a correlation above 1 is refused at any dimension, but what a release saved still opens") {
  constexpr std::size_t size = 420;
  const floats matrix =
      matrix_of(size, [](double i, double j) { return i == j ? 1 : (i + j == 1 ? 1.0001 : 0); });
  CHECK(refuses([&] { return law{floats(size), matrix}; }, "semi-definite matrix, but is 1"));

  std::stringstream text;
  text << "ziggurat multivariate_normal_distribution<float> v1 " << std::hex << std::setfill('0');
  for (const floats& values : {floats(size), matrix}) {
    text << std::setw(16) << values.size() << ' ';
    for (const float x : values) {
      text << std::setw(16) << z::detail::bits_of(x) << ' ';
    }
  }
  law saved;
  CHECK(text << ';');
  CHECK(text >> saved);
  CHECK(saved.covariance() == matrix);
}
