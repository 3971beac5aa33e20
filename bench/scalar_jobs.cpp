// Six simulations that draw one value at a time inside their own logic. Each is written once, and
// runs with `draw::` and with Boost, both on `xoshiro256pp`. A case is scalar
// job/<job>/<compiler>/<who>.
#include <algorithm>
#include <array>
#include <boost/random.hpp>
#include <cmath>
#include <string>
#include <vector>
#include <ziggurat/draw.hpp>

#include "by_hand.hpp"
#include "cases.hpp"

namespace {

using stream = ziggurat::xoshiro256pp;

struct with_ziggurat {
  static constexpr const char* name = "ziggurat";
  static double uniform(stream& rng) { return ziggurat::draw::uniform(rng); }
  static double normal(stream& rng, double mean, double stddev) {
    return ziggurat::draw::normal(rng, mean, stddev);
  }
  static double exponential(stream& rng, double rate) {
    return ziggurat::draw::exponential(rng, rate);
  }
  static int poisson(stream& rng, double mean) { return ziggurat::draw::poisson(rng, mean); }
  static int binomial(stream& rng, int n, double p) { return ziggurat::draw::binomial(rng, n, p); }
  static double positive_normal(stream& rng, double mean) {
    return ziggurat::draw::truncated_normal(rng, mean, 1, 0);
  }
  template <class Weights>
  static std::size_t index(stream& rng, const Weights& weights) {
    return ziggurat::draw::categorical(rng, weights);
  }
};

/// Boost has no truncated normal, and its discrete_distribution builds a table, so those two are by
/// hand.
struct with_boost {
  static constexpr const char* name = "Boost";
  using standard_normal = boost::random::normal_distribution<>;
  using standard_exponential = boost::random::exponential_distribution<>;
  static double uniform(stream& rng) { return by_hand::uniform(rng); }
  static double normal(stream& rng, double mean, double stddev) {
    return standard_normal{mean, stddev}(rng);
  }
  static double exponential(stream& rng, double rate) { return standard_exponential{rate}(rng); }
  static int poisson(stream& rng, double mean) {
    return boost::random::poisson_distribution<>{mean}(rng);
  }
  static int binomial(stream& rng, int n, double p) {
    return boost::random::binomial_distribution<>{n, p}(rng);
  }
  static double positive_normal(stream& rng, double mean) {
    return by_hand::positive_normal<standard_normal, standard_exponential>(rng, mean);
  }
  template <class Weights>
  static std::size_t index(stream& rng, const Weights& weights) {
    return by_hand::categorical(rng, weights.data(), weights.size());
  }
};

/// A bootstrap filter of an SEIR epidemic in steps of six hours, with a stream for each particle.
template <class Draw>
double particle_filter() {
  struct town {
    int susceptible = 20'000;
    int exposed = 0;
    int infectious = 10;
  };
  constexpr std::size_t count = 500;
  std::vector<town> towns(count);
  std::vector<town> kept(count);
  std::vector<double> sums(count);
  std::vector<stream> streams;
  for (std::size_t i = 0; i <= count; ++i) {
    streams.emplace_back(1, i);
  }
  double log_likelihood = 0;
  for (int day = 0; day < 100; ++day) {
    const double seen = std::round(1 + 600 * std::exp(-(day - 55.) * (day - 55.) / 300));
    double sum = 0;
    for (std::size_t i = 0; i < count; ++i) {
      town& own = towns[i];
      int onsets = 0;
      for (int step = 0; step < 4; ++step) {
        const double risk = -std::expm1(-0.125 * own.infectious / 20'000);
        const int infected = Draw::binomial(streams[i], own.susceptible, risk);
        const int ill = Draw::binomial(streams[i], own.exposed, 0.08);
        const int recovered = Draw::binomial(streams[i], own.infectious, 0.05);
        own.susceptible -= infected;
        own.exposed += infected - ill + Draw::poisson(streams[i], 0.02);
        own.infectious += ill - recovered;
        onsets += ill;
      }
      const double miss = (onsets - seen) / (5 + 0.3 * seen);
      sums[i] = sum += 1 / (1 + miss * miss);
    }
    log_likelihood += std::log(sum / count);
    const double start = Draw::uniform(streams[count]);
    for (std::size_t i = 0, parent = 0; i < count; ++i) {
      while (parent + 1 < count && sums[parent] < (start + static_cast<double>(i)) * sum / count) {
        ++parent;
      }
      kept[i] = towns[parent];
    }
    towns.swap(kept);
  }
  return log_likelihood;
}

/// Drift of eight alleles in a ring of demes, with migration and mutation. A generation is a
/// multinomial draw, by a chain of binomials.
template <class Draw>
double wright_fisher() {
  constexpr int people = 1000;
  constexpr std::size_t alleles = 8;
  using deme = std::array<int, alleles>;
  deme even;
  even.fill(people / alleles);
  std::vector<deme> demes(100, even);
  std::vector<deme> next = demes;
  stream rng{1};
  for (int generation = 0; generation < 500; ++generation) {
    for (std::size_t i = 0; i < demes.size(); ++i) {
      const deme& neighbour = demes[i == 0 ? demes.size() - 1 : i - 1];
      int left = people;
      double mass = 1;
      for (std::size_t k = 0; k + 1 < alleles; ++k) {
        const double share =
            (0.9989 * demes[i][k] + 0.001 * neighbour[k]) / people + 0.0001 / alleles;
        left -= next[i][k] = Draw::binomial(rng, left, std::min(share / mass, 1.));
        mass -= share;
      }
      next[i].back() = left;
    }
    demes.swap(next);
  }
  return demes[0][0];
}

/// Neutrons through a slab of two materials, with a stream for each history.
template <class Draw>
double transport() {
  int passed = 0;
  for (int history = 0; history < 50'000; ++history) {
    stream rng{1, history};
    double x = 0;
    for (double cosine = 1;; cosine = 2 * Draw::uniform(rng) - 1) {
      x += cosine * Draw::exponential(rng, x < 2 ? 1 : 1.5);
      if (x < 0 || x > 5 || Draw::uniform(rng) < 0.1) {
        break;
      }
    }
    passed += static_cast<int>(x > 5);
  }
  return passed;
}

/// Atoms in a harmonic well under a Langevin thermostat, whose noise is keyed by atom and step.
template <class Draw>
double langevin() {
  struct atom {
    std::array<double, 3> place{};
    std::array<double, 3> velocity{};
  };
  std::vector<atom> atoms(1000);
  for (int step = 0; step < 200; ++step) {
    for (std::size_t id = 0; id < atoms.size(); ++id) {
      stream noise{1, step, id};
      auto& [place, velocity] = atoms[id];
      for (std::size_t axis = 0; axis < 3; ++axis) {
        velocity[axis] = Draw::normal(noise, 0.99 * velocity[axis] - 0.01 * place[axis], 0.14);
        place[axis] += 0.01 * velocity[axis];
      }
    }
  }
  return atoms[0].place[0];
}

/// Albert and Chib's Gibbs sampler for a probit regression, one coefficient at a time.
template <class Draw>
double probit() {
  constexpr std::size_t features = 4;
  struct observation {
    std::array<double, features> x;
    double sign;
    double residual;
  };
  static const std::vector<observation> data = [] {
    stream rng{2};
    std::vector<observation> made(10'000);
    for (auto& [x, sign, residual] : made) {
      std::generate(x.begin(), x.end(), [&] { return ziggurat::draw::normal(rng); });
      sign = ziggurat::draw::normal(rng, x[0] - 0.5 * x[1]) > 0 ? 1 : -1;
    }
    return made;
  }();
  std::vector<observation> rows = data;
  std::array<double, features> beta{1, -0.5};
  stream rng{1};
  for (int sweep = 0; sweep < 20; ++sweep) {
    for (auto& [x, sign, residual] : rows) {
      const double mean = x[0] * beta[0] + x[1] * beta[1] + x[2] * beta[2] + x[3] * beta[3];
      residual = sign * Draw::positive_normal(rng, sign * mean) - mean;
    }
    for (std::size_t k = 0; k < features; ++k) {
      double product = 0;
      double square = 0;
      for (const observation& row : rows) {
        product += row.x[k] * row.residual;
        square += row.x[k] * row.x[k];
      }
      const double change = Draw::normal(rng, product / square, 1 / std::sqrt(square));
      beta[k] += change;
      for (observation& row : rows) {
        row.residual -= change * row.x[k];
      }
    }
  }
  return beta[0];
}

/// Collapsed Gibbs sampling of latent Dirichlet allocation, with 32 topics.
template <class Draw>
double topic_model() {
  constexpr std::size_t topics = 32;
  using counts = std::array<int, topics>;
  struct token {
    std::size_t document;
    std::size_t term;
    std::size_t topic;
  };
  std::vector<token> tokens(10'000);
  std::vector<counts> in_document(100);
  std::vector<counts> of_term(500);
  counts totals{};
  const auto tally = [&](const token& own, int change) {
    in_document[own.document][own.topic] += change;
    of_term[own.term][own.topic] += change;
    totals[own.topic] += change;
  };
  stream rng{1};
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    tokens[i] = {i / 100, (rng() % 100 + i / 100 % 5 * 100), rng() % topics};
    tally(tokens[i], 1);
  }
  std::array<double, topics> weights{};
  for (int sweep = 0; sweep < 10; ++sweep) {
    for (token& own : tokens) {
      tally(own, -1);
      for (std::size_t k = 0; k < topics; ++k) {
        weights[k] =
            (in_document[own.document][k] + 0.1) * (of_term[own.term][k] + 0.01) / (totals[k] + 5.);
      }
      own.topic = Draw::index(rng, weights);
      tally(own, 1);
    }
  }
  return totals[0];
}

template <class Draw>
void add_jobs() {
  const auto add = [](const std::string& job, double (*run)()) {
    const std::string compiler = WHO == std::string{"clang"} ? "clang" : "g++";
    bench::add("scalar job/" + job + "/" + compiler + "/" + Draw::name, 1,
               [run](double* out, double*) { *out = run(); });
  };
  add("SEIR particle filter", particle_filter<Draw>);
  add("Wright-Fisher demes", wright_fisher<Draw>);
  add("transport", transport<Draw>);
  add("Langevin noise", langevin<Draw>);
  add("probit Gibbs sampler", probit<Draw>);
  add("collapsed LDA", topic_model<Draw>);
}

[[maybe_unused]] const bool added = [] {
  add_jobs<with_ziggurat>();
  add_jobs<with_boost>();
  return true;
}();

}  // namespace
