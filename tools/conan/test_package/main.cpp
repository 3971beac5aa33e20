#include <vector>
#include <ziggurat/parallel.hpp>

int main() {
  std::vector<double> values(1);
  ziggurat::parallel_fill(values, 42, ziggurat::normal_distribution<>{});
  ziggurat::default_engine stream{42, 0};
  return values[0] == ziggurat::normal(stream) ? 0 : 1;
}
