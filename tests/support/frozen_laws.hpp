// One distribution of each class beyond the first three, none with its default parameters. The
// digests and the fixture of saved text hold these, so these lists never change.
#pragma once

#include <cstdint>
#include <ziggurat/random.hpp>

template <class Visit>
void for_each_frozen_scalar_law(Visit visit) {
  namespace z = ziggurat;
  visit(z::uniform_int_distribution<>{-3, 1000});
  visit(z::uniform_real_distribution<float>{-0.1F, 3});
  visit(z::bernoulli_distribution{0.3});
  visit(z::binomial_distribution<>{1000, 0.7});
  visit(z::negative_binomial_distribution<>{20, 0.3});
  visit(z::geometric_distribution<std::uint64_t>{0.01});
  visit(z::poisson_distribution<>{37.17});
  visit(z::gamma_distribution<>{2.5, 0.3});
  visit(z::weibull_distribution<>{1.7, 3});
  visit(z::extreme_value_distribution<>{0.1, 3});
  visit(z::lognormal_distribution<float>{0.1F, 0.7F});
  visit(z::chi_squared_distribution<>{0.7});
  visit(z::cauchy_distribution<>{0.1, 3});
  visit(z::fisher_f_distribution<>{3, 7});
  visit(z::student_t_distribution<>{1.5});
  visit(z::discrete_distribution<>{0, 0.1, 3, 0, 7});
  visit(z::piecewise_constant_distribution<>{{0, 0.1, 3}, {1, 2}});
  visit(z::piecewise_linear_distribution<float>{{0, 0.1F, 3}, {1, 2, 0}});
  visit(z::beta_distribution<>{0.6, 0.7});
  visit(z::laplace_distribution<>{0.1, 3});
  visit(z::logistic_distribution<>{0.1, 3});
  visit(z::pareto_distribution<>{3, 0.1});
  visit(z::rayleigh_distribution<>{0.3});
  visit(z::truncated_normal_distribution<>{0.1, 3, 4, 20});
  visit(z::complex_normal_distribution<>{{0.1, -2}, 3});
}

template <class Visit>
void for_each_frozen_vector_law(Visit visit) {
  namespace z = ziggurat;
  visit(z::multivariate_normal_distribution<>{{1, 2, 3}, {4, 1, -1, 1, 9, 2, -1, 2, 1}});
  visit(z::dirichlet_distribution<float>{0.3F, 2, 1});
  visit(z::multinomial_distribution<>{100, {1, 0, 6, 2}});
}
