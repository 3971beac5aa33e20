// Fills an Eigen matrix, and then one row of it.
#include <Eigen/Core>
#include <cmath>
#include <cstdio>
#include <ziggurat/ziggurat.hpp>

int main() {
  ziggurat::default_engine rng{42};
  Eigen::MatrixXd matrix(1000, 500);
  ziggurat::fill(matrix.data(), matrix.data() + matrix.size(), rng,
                 ziggurat::normal_distribution<>{});
  const double mean_square = matrix.array().square().mean();

  // A row or a block is not contiguous: pass it as a range, and never by data().
  const Eigen::MatrixXd before = matrix;
  ziggurat::fill(matrix.row(3), rng, ziggurat::exponential_distribution<>{});
  const auto changed = (matrix.array() != before.array()).count();

  std::printf("mean square %.4f (exact 1); the row changed %td entries\n", mean_square, changed);
  // A right result is 4.9 standard errors off once in a million.
  const bool normal = std::abs(mean_square - 1) < 4.9 * std::sqrt(2.0 / 500'000);
  return normal && changed == 500 && matrix.row(3).minCoeff() > 0 ? 0 : 1;
}
