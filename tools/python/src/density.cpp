// Samplers of a Python function. They keep the GIL, which each call would otherwise have to await.
#include <nanobind/stl/vector.h>

#include <algorithm>
#include <array>
#include <cfloat>
#include <cstdint>
#include <unordered_map>
#include <utility>
#include <vector>
#include <ziggurat/density.hpp>

#include "prepared.hpp"

namespace binding {
namespace {

/// Puts off the questions to a function, so that it can answer many in one call.
struct postponement {
  std::unordered_map<double, double> answers;
  std::vector<double> questions;

  /// An open question gets an answer that ends the draw, which is made again later.
  double ask(double x) {
    const auto known = answers.find(x);
    if (known != answers.end()) {
      return known->second;
    }
    questions.push_back(x);
    return DBL_MAX;
  }

  void settle(nb::handle batch) {
    const auto found = nb::cast<input>(batch(questions));
    for (std::size_t i = 0; i < questions.size(); ++i) {
      answers[questions[i]] = data_of<const double>(found)[i];
    }
    questions.clear();
  }
};

thread_local postponement* postponed = nullptr;

/// Gives words that were drawn before.
struct replay : whole_words {
  const std::uint64_t* next;
  std::uint64_t operator()() { return *next++; }
};

/// A value depends on its word alone, so it can be drawn again once the answers are known.
template <class Sampler, class Real>
void fill_in_rounds(const Sampler& sampler, nb::handle batch, any_engine& engine, Real* out,
                    std::size_t size) {
  postponement later;
  std::vector<std::pair<Real*, std::uint64_t>> open;
  const auto is_answered = [&](Real* place, const std::uint64_t* words, std::size_t count) {
    replay source{{}, words};
    ziggurat::fill(place, place + count, source, sampler);
    return later.questions.size() == open.size();
  };
  const auto draw = [&](Real* place, std::uint64_t word) {
    if (!is_answered(place, &word, 1)) {
      open.emplace_back(place, word);
    }
  };
  const auto round = [&](const auto& action) {
    struct scope {
      ~scope() { postponed = nullptr; }
    } const restore;
    postponed = &later;
    action();
  };
  round([&] {
    std::array<std::uint64_t, 64> words;  // So few that most runs of them ask nothing.
    for (std::size_t done = 0; done < size; done += words.size()) {
      const std::size_t count = std::min(words.size(), size - done);
      fill_from(ziggurat::uniform_int_distribution<std::uint64_t>{}, engine, words.data(), count);
      if (!is_answered(out + done, words.data(), count)) {
        later.questions.resize(open.size());
        for (std::size_t i = 0; i < count; ++i) {
          draw(out + done + i, words[i]);
        }
      }
    }
  });
  while (!open.empty()) {
    later.settle(batch);
    round([&] {
      for (const auto& [place, word] : std::exchange(open, {})) {
        draw(place, word);
      }
    });
  }
}

/// The Python layer keeps both functions alive, so that its garbage collector can see them. `batch`
/// takes a list, and gives an array of its size. It may be None.
template <class Density>
prepared prepare(nb::handle function, nb::handle batch, const std::vector<double>& points) {
  const auto call = [function](double x) {
    return postponed != nullptr ? postponed->ask(x) : nb::cast<double>(function(x));
  };
  return {
      [batch, sampler = ziggurat::sampler{Density{call, points}}](stream& own, const array& out) {
        with_data(out, [&](auto* data) {
          own.use(0, [&](any_engine& engine) {
            if (batch.is_none()) {
              fill_from(sampler, engine, data, out.size());
            } else {
              fill_in_rounds(sampler, batch, engine, data, out.size());
            }
          });
        });
      }};
}

}  // namespace

void bind_density(nb::module_& module) {
  nb::class_<prepared>(module, "Prepared")
      .def(
          "fill", [](const prepared& self, stream& own, const array& out) { self.fill(own, out); },
          nb::arg(), nb::arg().noconvert());
  module.def("density", prepare<ziggurat::density>, nb::arg(), nb::arg().none(), nb::arg());
  module.def("log_density", prepare<ziggurat::log_density>, nb::arg(), nb::arg().none(), nb::arg());
}

}  // namespace binding
