// Samplers of a Python function. They keep the GIL, which each call would otherwise have to await.
#include <nanobind/stl/vector.h>

#include <algorithm>
#include <cfloat>
#include <cstddef>
#include <deque>
#include <memory>
#include <unordered_map>
#include <vector>
#include <ziggurat/density.hpp>

#include "module.hpp"
#include "prepared.hpp"
#include "speculative_batch.hpp"

namespace binding {
namespace {

std::vector<double> ask_python(nb::handle batch, const std::vector<double>& questions) {
  const auto found = nb::cast<array>(call_python(batch, nb::cast(questions)));
  const span<const double> answers = found.elements<const double>();
  return {answers.begin(), answers.end()};
}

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
    const std::vector<double> found = ask_python(batch, questions);
    for (std::size_t i = 0; i < questions.size(); ++i) {
      answers[questions[i]] = found.at(i);
    }
    questions.clear();
  }
};

thread_local postponement* postponed = nullptr;

/// Draws in batches. A batch that needs a value of the density that is not yet known is drawn again
/// from a copy of its engine, once Python has supplied it. That changes no other value, since each
/// depends on its word alone.
template <class Sampler, class Real>
void fill_in_rounds(const Sampler& sampler, nb::handle batch, any_engine& engine, Real* out,
                    std::size_t size) {
  constexpr std::size_t batch_size = 8192;  // Enough to repay the copy.
  constexpr std::size_t most_open = 64;     // This bounds the memory of the copies.
  struct open_batch {
    any_engine start;
    Real* out;
    std::size_t size;
  };
  postponement later;
  std::deque<open_batch> open;
  const auto draw = [&](any_engine& source, Real* first, std::size_t count) {
    struct scope {
      ~scope() { postponed = nullptr; }
    } const restore;
    postponed = &later;
    const std::size_t asked = later.questions.size();
    open.push_back({source, first, count});
    fill_from(sampler, source, span<Real>{first, count});
    if (later.questions.size() == asked) {
      open.pop_back();
    }
  };
  for (std::size_t done = 0; done < size;) {
    for (; done < size && open.size() < most_open; done += batch_size) {
      draw(engine, out + done, std::min(batch_size, size - done));
    }
    while (!open.empty()) {
      later.settle(batch);
      for (std::size_t left = open.size(); left > 0; --left, open.pop_front()) {
        draw(open.front().start, open.front().out, open.front().size);
      }
    }
    later.answers.clear();
  }
}

/// The Python layer keeps the functions alive, so that its garbage collector can see them. `batch`
/// takes a list, and gives an array of its size. `try_batch` is the same for set-up, but gives an
/// empty one if it fails. Both may be None.
template <class Density>
prepared prepare(nb::handle function, nb::handle batch, nb::handle try_batch,
                 const std::vector<double>& points) {
  const auto one = [function](double x) {
    return nb::cast<double>(call_python(function, nb::float_{x}));
  };
  speculative_batch setting_up{one, [try_batch](const std::vector<double>& questions) {
                                 return ask_python(try_batch, questions);
                               }};
  const auto asker = std::make_shared<speculative_batch*>(batch.is_none() ? nullptr : &setting_up);
  const auto call = [one, asker](double x) {
    return *asker != nullptr ? (*asker)->ask(x) : postponed != nullptr ? postponed->ask(x) : one(x);
  };
  const auto made = setting_up.run([&] { return ziggurat::sampler{Density{call, points}}; });
  *asker = nullptr;
  return {[batch, sampler = made](stream& own, const array& out) {
    with_elements(out, [&](auto all) {
      own.use(0, [&](any_engine& engine) {
        if (batch.is_none()) {
          fill_from(sampler, engine, all);
        } else {
          fill_in_rounds(sampler, batch, engine, all.first, all.count);
        }
      });
    });
  }};
}

}  // namespace

void bind_density(nb::module_& module) {
  nb::class_<prepared>(module, "Prepared")
      .def("fill",
           [](const prepared& self, stream& own, const array& out) { self.fill(own, out); });
  module.def("density", prepare<ziggurat::density>, nb::arg(), nb::arg().none(), nb::arg().none(),
             nb::arg());
  module.def("log_density", prepare<ziggurat::log_density>, nb::arg(), nb::arg().none(),
             nb::arg().none(), nb::arg());
}

}  // namespace binding
