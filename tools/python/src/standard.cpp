// The normal, the exponential and the uniform, as shift + scale * x for any two numbers: NumPy lets
// a parameter be NaN or infinite.
#include <algorithm>
#include <array>
#include <cmath>
#include <ziggurat/distributions/gamma.hpp>

#include "stream.hpp"

namespace binding {
namespace {

template <class Real>
using normal = ziggurat::normal_distribution<Real>;
template <class Real>
using exponential = ziggurat::exponential_distribution<Real>;
template <class Real>
using uniform = ziggurat::uniform_distribution<Real>;

template <template <class> class Law, class Real>
double draw(stream& own, double shift, double scale) {
  double x = 0;
  own.visit(1, [&](auto& engine) { x = Law<Real>{}(engine); });
  return shift + scale * x;
}

/// One value, or None unless both parameters are plain numbers and give a positive scale. To ask
/// that in Python would take longer than the draw. A uniform's second is its upper end.
template <template <class> class Law>
nb::object draw_plain(stream& own, nb::handle first, nb::handle second) {
  const auto is_plain = [](nb::handle x) {
    return PyFloat_Check(x.ptr()) || PyLong_Check(x.ptr());
  };
  double shift = 0;
  double scale = 0;
  if (!is_plain(first) || !is_plain(second) || !nb::try_cast(first, shift) ||
      !nb::try_cast(second, scale)) {
    return nb::none();
  }
  scale -= std::is_same_v<Law<double>, uniform<double>> ? shift : 0;
  if (!(scale > 0 && std::isfinite(scale))) {
    return nb::none();
  }
  return nb::float_{draw<Law, double>(own, shift, scale)};
}

/// Calls `use(place, x)` for standard variates, a cache's worth at a time.
template <class Law, class Engine, class Use>
void in_blocks(double* out, std::size_t count, Engine& engine, Use use) {
  std::array<double, 1024> block;
  for (std::size_t done = 0; done < count; done += block.size()) {
    const std::size_t size = std::min(block.size(), count - done);
    ziggurat::fill(block.data(), block.data() + size, engine, Law{});
    // Unrolled, or the loop's own steps would take as long as its work.
    ZIGGURAT_UNROLL
    for (std::size_t i = 0; i < size; ++i) {
      use(out[done + i], block[i]);
    }
  }
}

template <class Law, class Engine>
void fill_scaled(double* out, std::size_t count, Engine& engine, double shift, double scale) {
  const bool ordinary = std::isfinite(shift) && scale > 1e-15 && scale < 1e30;
  if (std::is_same_v<Law, normal<double>> && ordinary) {
    ziggurat::fill(out, out + count, engine, normal<double>{shift, scale});
  } else if (std::is_same_v<Law, exponential<double>> && ordinary) {
    // By its mean, which the reciprocal of a rate may miss by a bit.
    ziggurat::fill(out, out + count, engine, ziggurat::gamma_distribution{1.0, scale});
  } else {
    in_blocks<Law>(out, count, engine, [=](double& place, double x) { place = shift + scale * x; });
  }
}

/// Fills in the order of memory. Only doubles are scaled.
template <template <class> class Law>
void fill(stream& own, const array& out, double shift, double scale) {
  const std::size_t count = out.size();
  if (shift == 0 && scale == 1) {
    const auto write = [&](auto* data) {
      const Law<std::decay_t<decltype(*data)>> law;
      own.visit(count, [&](auto& engine) { ziggurat::fill(data, data + count, engine, law); });
    };
    out.dtype() == nb::dtype<float>() ? write(data_of<float>(out)) : write(data_of<double>(out));
  } else {
    auto* const data = data_of<double>(out);
    own.visit(count,
              [&](auto& engine) { fill_scaled<Law<double>>(data, count, engine, shift, scale); });
  }
}

/// The same with each element as its own scale, so that an array of scales needs no second one.
template <template <class> class Law>
void multiply(stream& own, const array& out, double shift) {
  auto* const data = data_of<double>(out);
  own.visit(out.size(), [&](auto& engine) {
    in_blocks<Law<double>>(data, out.size(), engine,
                           [=](double& place, double x) { place = shift + place * x; });
  });
}

/// Each is a submodule of functions that take a stream.
template <template <class> class Law>
void bind_standard_law(nb::module_& module, const char* name) {
  module.def_submodule(name)
      .def("draw", draw<Law, double>)
      .def("draw_plain", draw_plain<Law>, nb::arg(), nb::arg().none(), nb::arg().none())
      .def("one", [](stream& own) { return draw<Law, double>(own, 0, 1); })
      .def("draw32", draw<Law, float>)
      .def("fill", fill<Law>, nb::arg(), nb::arg().noconvert(), nb::arg(), nb::arg())
      .def("multiply", multiply<Law>, nb::arg(), nb::arg().noconvert(), nb::arg());
}

}  // namespace

void bind_standard(nb::module_& module) {
  bind_standard_law<normal>(module, "normal");
  bind_standard_law<exponential>(module, "exponential");
  bind_standard_law<uniform>(module, "uniform");
}

}  // namespace binding
