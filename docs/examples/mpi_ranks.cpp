// Each rank fills its own part of one sequence, so any number of ranks gives the same estimate.
//   mpicxx -std=c++17 -O2 -Iinclude docs/examples/mpi_ranks.cpp && mpirun -n 2 ./a.out
#include <mpi.h>

#include <cmath>
#include <cstdint>
#include <cstdio>
#include <vector>
#include <ziggurat/parallel.hpp>

int main(int argc, char** argv) {
  MPI_Init(&argc, &argv);
  int rank = 0;
  int ranks = 0;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);

  constexpr std::uint64_t total = 10'000'001;
  const auto start_of = [=](int r) {
    return total * static_cast<std::uint64_t>(r) / static_cast<std::uint64_t>(ranks);
  };
  std::vector<double> part(start_of(rank + 1) - start_of(rank));
  ziggurat::parallel_options options;
  options.threads = 1;
  options.offset = start_of(rank);
  ziggurat::parallel_fill(part, /*seed=*/42, ziggurat::normal_distribution<>{}, options);

  // E|z|, summed in fixed point: a sum of doubles would round differently for each division of
  // work.
  constexpr double unit = 0x1p-32;
  std::int64_t own = 0;
  for (const double z : part) {
    own += std::llround(std::abs(z) / unit);
  }
  std::int64_t sum = 0;
  MPI_Allreduce(&own, &sum, 1, MPI_INT64_T, MPI_SUM, MPI_COMM_WORLD);
  MPI_Finalize();

  const double estimate = static_cast<double>(sum) * unit / total;
  const double exact = std::sqrt(2 / std::acos(-1.0));
  if (rank == 0) {
    std::printf("E|z| is about %.17g (exact %.6f)\n", estimate, exact);
  }
  // A right result is 4.9 standard errors off once in a million.
  return std::abs(estimate - exact) < 4.9 * std::sqrt((1 - exact * exact) / total) ? 0 : 1;
}
