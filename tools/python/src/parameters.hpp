// A law's parameters from Python, for the code of the bindings' table.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "laws.hpp"
#include "stream.hpp"

namespace binding {

/// Each is a float, an int, or a contiguous array with a number for each element.
class python_columns {
 public:
  python_columns(const law_code& law, const nb::tuple& given, std::size_t count) {
    if (given.size() != law.arity) {
      throw nb::type_error("the law has another number of parameters");
    }
    for (std::size_t i = 0; i < law.arity; ++i) {
      const nb::handle value = given[i];
      if (PyFloat_Check(value.ptr())) {
        columns_[i] = {&(reals_[i] = nb::cast<double>(value)), number_type::real64, true};
      } else if (PyLong_Check(value.ptr())) {
        columns_[i] = {&(wholes_[i] = nb::cast<std::int64_t>(value)), number_type::int64, true};
      } else {
        const input& own = arrays_[i] = nb::cast<input>(value, false);
        if (own.size() != count) {
          throw nb::type_error("a parameter has the wrong size");
        }
        columns_[i] = own.dtype() == nb::dtype<double>()
                          ? column{own.data(), number_type::real64, false}
                          : column{data_of<const std::int64_t>(own), number_type::int64, false};
      }
    }
  }
  python_columns(const python_columns&) = delete;  // It points into itself.
  python_columns& operator=(const python_columns&) = delete;

  [[nodiscard]] const columns& get() const { return columns_; }

 private:
  columns columns_;
  std::array<double, most_parameters> reals_{};
  std::array<std::int64_t, most_parameters> wholes_{};
  std::array<input, most_parameters> arrays_;
};

}  // namespace binding
