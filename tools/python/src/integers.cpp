// The shortcut of `integers`.
#include "integers.hpp"

#include <cmath>
#include <cstdint>
#include <limits>
#include <memory>
#include <tuple>

#include "module.hpp"

namespace binding {
namespace {

/// An integer from -2^63 to 2^64 - 1.
struct wide_integer {
  bool is_negative;
  std::uint64_t bits;  ///< Modulo 2^64.

  bool operator<=(const wide_integer& other) const {
    return is_negative != other.is_negative ? is_negative : bits <= other.bits;
  }
};

wide_integer widened(std::int64_t x) { return {x < 0, static_cast<std::uint64_t>(x)}; }

/// Reads an integer, less `gap`.
bool read_wide(nb::handle given, int gap, wide_integer& found) {
  if (std::int64_t x = 0; read_number(given, x) && x > INT64_MIN) {
    found = widened(x - gap);
    return true;
  }
  if (!is_integer(given)) {
    return false;
  }
  const nb::object rest = result_of([&] { return PyNumber_Index(given.ptr()); }) - nb::int_{gap};
  found.is_negative = false;
  return nb::try_cast(rest, found.bits);
}

/// The least and the greatest value of an integer dtype. Returns false for any other.
bool find_ends(int type, wide_integer& least, wide_integer& most) {
  const auto take = [&](auto zero) {
    using limits = std::numeric_limits<decltype(zero)>;
    least = widened(static_cast<std::int64_t>(limits::min()));
    most = {false, static_cast<std::uint64_t>(limits::max())};
    return true;
  };
  switch (type) {
    case NPY_BOOL:
      return take(bool{});
    case NPY_INT8:
      return take(std::int8_t{});
    case NPY_UINT8:
      return take(std::uint8_t{});
    case NPY_INT16:
      return take(std::int16_t{});
    case NPY_UINT16:
      return take(std::uint16_t{});
    case NPY_INT32:
      return take(std::int32_t{});
    case NPY_UINT32:
      return take(std::uint32_t{});
    case NPY_INT64:
      return take(std::int64_t{});
    case NPY_UINT64:
      return take(std::uint64_t{});
    default:
      return false;
  }
}

/// One value, as the scalar type that the user named.
nb::object as_scalar(std::int64_t value, nb::handle dtype, int type) {
  if (dtype.is(reinterpret_cast<PyObject*>(&PyBool_Type))) {
    return nb::bool_{value != 0};
  }
  if (dtype.is(reinterpret_cast<PyObject*>(&PyLong_Type))) {
    return nb::int_{value};
  }
  PyArray_Descr* const description = PyArray_DescrFromType(type);
  const nb::object kept = nb::steal(reinterpret_cast<PyObject*>(description));
  // A narrower integer is the low bytes of the wide one.
  const auto skipped = NPY_BYTE_ORDER == NPY_BIG_ENDIAN ? 8 - PyDataType_ELSIZE(description) : 0;
  return result_of([&] {
    return PyArray_Scalar(reinterpret_cast<char*>(&value) + skipped, description, nullptr);
  });
}

/// As NumPy does, FastGenerator cuts a float's fraction off. A Generator leaves floats to NumPy.
nb::object whole_part(nb::handle bound, bool one_word) {
  if (one_word && PyFloat_CheckExact(bound.ptr()) &&
      std::isfinite(PyFloat_AS_DOUBLE(bound.ptr()))) {
    return result_of([&] { return PyNumber_Long(bound.ptr()); });
  }
  return nb::borrow(bound);
}

/// A Generator leaves arrays of bools to NumPy too.
bool read_bound(nb::handle bound, operand& found) {
  return read_operand(bound, number_type::int64, found) &&
         !(found.values.is_valid() && PyArray_ISBOOL(found.values.get()));
}

/// (low, high, size, dtype, endpoint)
nb::object call_integers(bool one_word, nb::handle self, const arguments& given) {
  const bool has_low = !given[1].is_none();
  const nb::object low = has_low ? whole_part(given[0], one_word) : nb::int_{0};
  const nb::object high = whole_part(given[has_low ? 1 : 0], one_word);
  const nb::handle size = given[2];
  const int type = type_of_dtype(given[3]);
  bool endpoint = false;
  wide_integer least{};
  wide_integer most{};
  if (!read_flag(given[4], endpoint) || !find_ends(type, least, most)) {
    return {};
  }

  // Two numbers are checked here, since they may be beyond int64. The law checks arrays.
  const int gap = endpoint ? 0 : 1;
  operands ends;
  wide_integer first{};
  wide_integer last{};
  const bool are_numbers = read_wide(low, 0, first) && read_wide(high, gap, last);
  if (are_numbers) {
    ends[0].whole = static_cast<std::int64_t>(first.bits);
    ends[1].whole = static_cast<std::int64_t>(last.bits);
  }
  if (are_numbers ? !(least <= first && first <= last && last <= most)
                  : !read_bound(low, ends[0]) || !read_bound(high, ends[1])) {
    return {};
  }
  const dtype_range range{static_cast<std::int64_t>(least.bits),
                          static_cast<std::int64_t>(most.bits & INT64_MAX)};
  const integer_law law = are_numbers ? integer_law{one_word} : integer_law{one_word, gap, &range};

  const origin from = origin_of(self);
  shape lengths;
  if (!broadcast_operands(ends, lengths) || !apply_size(from, size, lengths)) {
    return {};
  }
  if (size.is_none() && lengths.axes() == 0) {
    if (from.source == nullptr) {
      return {};
    }
    std::int64_t value = 0;
    draw_element(law, ends, from, &value);
    return as_scalar(value, given[3], type);
  }
  array out = new_array(lengths, type);
  fill_elements(law, ends, from, out);
  return std::move(out);
}

}  // namespace

void bind_integers(nb::module_& module) {
  for (const bool one_word : {false, true}) {
    add_shortcut(module, one_word ? "fast_integers" : "integers",
                 [one_word](nb::handle self, const arguments& given) {
                   return call_integers(one_word, self, given);
                 });
    // For Python's code, which gives the first and the last value modulo 2^64.
    nb::object laws = module.attr(one_word ? "variates" : "distributions");
    laws.attr("integers") = scalar_method{std::make_shared<integer_law>(one_word), nullptr};
  }
}

}  // namespace binding
