// ziggurat-quality: the paper's test of moments, and sharper ones, at any number of samples.
#include <unistd.h>

#include <csignal>
#include <exception>
#include <fstream>
#include <iostream>
#include <stdexcept>
#include <ziggurat/sampler.hpp>

#include "laws.hpp"
#include "options.hpp"
#include "report.hpp"
#include "sampling.hpp"
#include "verdict.hpp"

namespace quality {
namespace {

template <class Judge>
bool report(const options& run, Judge judge_run) {
  // Tried first, so that a long run does not end at a path that cannot be written.
  if (!run.svg.empty() && !std::ofstream{run.svg, std::ios::app}) {
    throw std::runtime_error{"--svg: cannot write " + run.svg};
  }
  const verdict result = judge_run();
  if (!(std::cout << (run.json ? as_json(run, result) : as_text(run, result)) << std::flush)) {
    throw std::runtime_error{"cannot write the report"};
  }
  if (!run.svg.empty() && !(std::ofstream{run.svg} << as_svg(run, result) << std::flush)) {
    throw std::runtime_error{"--svg: cannot write " + run.svg};
  }
  return result.passed();
}

bool execute_listed(options run) {
  const auto law = std::find_if(catalogue().begin(), catalogue().end(), [&](const listed_law& own) {
    return own.name == run.distribution;
  });
  if (law == catalogue().end()) {
    throw std::runtime_error{"--distribution: " + run.distribution +
                             " is not a law that --list names"};
  }
  if (run.each) {
    if (!law->by_each) {
      throw std::runtime_error{"--each: " + run.distribution + " has no such form"};
    }
    return report(run, [&] { return judge_listed(run, *law, law->by_each); });
  }
  run.sampler = run.sampler || !law->by_distribution;
  if (run.sampler && !law->by_sampler) {
    throw std::runtime_error{"--sampler: " + run.distribution + " has none"};
  }
  return report(run, [&] {
    return judge_listed(run, *law, run.sampler ? law->by_sampler() : law->by_distribution);
  });
}

template <class Engine, class Source>
bool execute(const options& run, const law& exact, const Source& source) {
  if (!run.raw) {
    return report(run, [&] { return judge(exact, draw_tally<Engine>(run, exact, source)); });
  }
  if (isatty(STDOUT_FILENO) != 0) {
    throw std::runtime_error{"--raw writes binary words: send them to a pipe or a file"};
  }
  std::signal(SIGPIPE, SIG_IGN);
  write_raw<Engine>(run, exact, source);
  return true;
}

template <class Engine, class Real, template <class, std::size_t> class Distribution>
bool choose_method(const options& run, const law& exact) {
  if (run.sampler) {
    return execute<Engine>(run, exact, ziggurat::sampler<Distribution<Real, 1024>>{});
  }
  return run.layers == 256 ? execute<Engine>(run, exact, Distribution<Real, 256>{})
                           : execute<Engine>(run, exact, Distribution<Real, 1024>{});
}

template <class Engine, class Real>
bool choose_distribution(const options& run) {
  return run.distribution == "normal"
             ? choose_method<Engine, Real, ziggurat::normal_distribution>(run, normal_law())
             : choose_method<Engine, Real, ziggurat::exponential_distribution>(run,
                                                                               exponential_law());
}

template <class Engine>
bool choose_type(const options& run) {
  return run.floats ? choose_distribution<Engine, float>(run)
                    : choose_distribution<Engine, double>(run);
}

bool choose_engine(const options& run) {
  return run.engine == "sfmt19937" ? choose_type<ziggurat::sfmt19937>(run)
                                   : choose_type<ziggurat::xoshiro256pp_x8>(run);
}

}  // namespace
}  // namespace quality

int main(int argc, char** argv) try {
  CLI::App app{"", "ziggurat-quality"};
  quality::options run;
  quality::declare(app, run);
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : 2;
  }
  if (run.list) {
    for (const quality::listed_law& law : quality::catalogue()) {
      std::cout << law.name << '\n';
    }
    return 0;
  }
  return (run.listed() ? quality::execute_listed(run) : quality::choose_engine(run)) ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << "ziggurat-quality: " << error.what() << '\n';
  return 2;
}
