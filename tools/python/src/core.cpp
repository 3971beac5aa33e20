// ziggurat._core: an engine behind a lock. The Python layer checks the arguments first.
#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/array.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <mutex>
#include <optional>
#include <sstream>
#include <stdexcept>
#include <string>
#include <variant>
#include <ziggurat/ziggurat.hpp>

namespace nb = nanobind;
namespace detail = ziggurat::detail;

namespace {

using key_words = std::array<std::uint32_t, 8>;
using any_engine = std::variant<ziggurat::sfmt19937, ziggurat::xoshiro256pp_x8>;
using array = nb::ndarray<nb::any_contig, nb::device::cpu>;

/// From this many values on, a fill takes long enough to be worth releasing the GIL.
constexpr std::size_t long_fill = 8192;

/// A law gives the Variate shift + scale * x. The public classes will not do, because NumPy lets a
/// parameter be NaN or infinite.
template <class Density>
struct ziggurat_law {
  template <class Real>
  static auto variate(double shift, double scale) {
    return detail::scaled_variate<Density, Real>{shift, scale};
  }
};

struct uniform_law {
  template <class Real>
  struct scaled {
    double shift;
    double scale;

    template <class Engine>
    Real operator()(Engine& engine) const {
      return stretch(ziggurat::uniform<Real>(engine));
    }
    std::size_t convert(const std::uint64_t* words, std::size_t count, Real* out) const {
      detail::uniform_variate<Real>::convert(words, count, out);
      if (shift != 0 || scale != 1) {
        std::transform(out, out + count, out, [this](Real u) { return stretch(u); });
      }
      return count;
    }
    [[nodiscard]] Real stretch(Real u) const { return detail::rescale<Real>(u, shift, scale); }
  };

  template <class Real>
  static scaled<Real> variate(double shift, double scale) {
    return {shift, scale};
  }
};

any_engine engine_named(const std::string& name) {
  if (name == "sfmt19937") {
    return ziggurat::sfmt19937{};
  }
  if (name == "xoshiro256pp_x8") {
    return ziggurat::xoshiro256pp_x8{};
  }
  throw std::invalid_argument{"engine must be 'sfmt19937' or 'xoshiro256pp_x8', not '" + name +
                              "'"};
}

void seed_by_key(ziggurat::sfmt19937& engine, const key_words& key) {
  engine = ziggurat::sfmt19937::from_key(key.data(), key.size());
}

void seed_by_key(ziggurat::xoshiro256pp_x8& engine, const key_words& key) {
  engine = ziggurat::xoshiro256pp_x8::from_state(detail::xoshiro_seeding::from_key(key));
}

class stream {
 public:
  explicit stream(const std::string& name) : engine_{engine_named(name)} {}

  void seed(std::uint64_t value, std::optional<std::uint64_t> number) {
    briefly([&](auto& engine) { number ? engine.seed(value, *number) : engine.seed(value); });
  }

  void seed_key(const key_words& key) {
    briefly([&](auto& engine) { seed_by_key(engine, key); });
  }

  std::string save() {
    std::ostringstream text;
    briefly([&](auto& engine) { text << engine; });
    return text.str();
  }

  void restore(const std::string& saved) {
    std::istringstream text{saved};
    briefly([&](auto& engine) { text >> engine; });
    if (text.fail()) {
      throw std::invalid_argument{"the saved engine is damaged, or from a later release"};
    }
  }

  template <class Law, class Real>
  double draw(double shift, double scale) {
    double value = 0;
    briefly([&](auto& engine) { value = Law::template variate<Real>(shift, scale)(engine); });
    return value;
  }

  /// Fills in the order of memory.
  template <class Law>
  void fill(const array& out, double shift, double scale) {
    const auto fill_as = [&](auto* data) {
      const auto variate = Law::template variate<std::decay_t<decltype(*data)>>(shift, scale);
      in_bulk(out, [&](auto& engine) { detail::fill_variates(data, out.size(), engine, variate); });
    };
    if (out.dtype() == nb::dtype<float>()) {
      fill_as(static_cast<float*>(out.data()));
    } else {
      fill_as(doubles_of(out));
    }
  }

  /// Multiplies each element by a standard variate, so that an array of scales needs no second one.
  template <class Law>
  void multiply(const array& out) {
    double* const data = doubles_of(out);
    in_bulk(out, [&](auto& engine) {
      std::array<double, 1024> block;
      for (std::size_t done = 0; done < out.size(); done += block.size()) {
        const std::size_t size = std::min(block.size(), out.size() - done);
        detail::fill_variates(block.data(), size, engine, Law::template variate<double>(0, 1));
        for (std::size_t i = 0; i < size; ++i) {
          data[done + i] *= block[i];
        }
      }
    });
  }

 private:
  static double* doubles_of(const array& out) {
    if (out.dtype() != nb::dtype<double>()) {
      throw nb::type_error("the array must be of float64");
    }
    return static_cast<double*>(out.data());
  }

  // No thread waits for the lock while it holds the GIL, nor for the GIL while it holds the lock.
  template <class Action>
  void without_gil(const Action& action) {
    const nb::gil_scoped_release released;
    const std::lock_guard lock{mutex_};
    std::visit(action, engine_);
  }

  template <class Action>
  void briefly(const Action& action) {
    if (const std::unique_lock lock{mutex_, std::try_to_lock}; lock) {
      std::visit(action, engine_);
    } else {
      without_gil(action);
    }
  }

  template <class Action>
  void in_bulk(const array& out, const Action& action) {
    out.size() < long_fill ? briefly(action) : without_gil(action);
  }

  any_engine engine_;
  std::mutex mutex_;
};

/// Each law is a submodule of functions that take a stream.
template <class Law>
void bind_law(nb::module_& module, const char* name) {
  module.def_submodule(name)
      .def("draw", &stream::draw<Law, double>)
      .def("draw32", &stream::draw<Law, float>)
      .def("fill", &stream::fill<Law>, nb::arg(), nb::arg().noconvert(), nb::arg(), nb::arg())
      .def("multiply", &stream::multiply<Law>, nb::arg(), nb::arg().noconvert());
}

}  // namespace

NB_MODULE(_core, module) {
  // The fork handler keeps the shared generator alive to the end, and that is no leak.
  nb::set_leak_warnings(false);
  nb::class_<stream>(module, "Stream")
      .def(nb::init<const std::string&>())
      .def("seed", &stream::seed, nb::arg(), nb::arg().none())
      .def("seed_key", &stream::seed_key)
      .def("save", &stream::save)
      .def("restore", &stream::restore);
  bind_law<ziggurat_law<detail::normal_density<1024>>>(module, "normal");
  bind_law<ziggurat_law<detail::exponential_density<1024>>>(module, "exponential");
  bind_law<uniform_law>(module, "uniform");
  module.def("active_simd", ziggurat::active_simd,
             "The instruction set in use: avx512, avx2, sse2, neon or portable.");
}
