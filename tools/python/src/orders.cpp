// FastGenerator's shuffles, and `choice`.
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <mutex>
#include <numeric>
#include <vector>
#include <ziggurat/distributions/discrete.hpp>
#include <ziggurat/shuffle.hpp>
#include <ziggurat/weighted.hpp>

#include "integers.hpp"
#include "module.hpp"

namespace binding {
namespace {

using index = std::int64_t;

/// An iterator over the items of an array, whose stride and size are known only at run time. It is
/// its own reference, and has just what `shuffle` uses.
struct item_iterator {
  char* place;
  std::ptrdiff_t stride;
  std::size_t size;

  item_iterator operator+(std::ptrdiff_t count) const {
    return {place + count * stride, stride, size};
  }
  std::ptrdiff_t operator-(const item_iterator& other) const {
    return (place - other.place) / stride;
  }
  item_iterator operator*() const { return *this; }

  friend void swap(item_iterator a, item_iterator b) {
    const auto swap_as = [&](auto number, std::size_t at) {
      auto other = number;
      std::memcpy(&number, a.place + at, sizeof number);
      std::memcpy(&other, b.place + at, sizeof other);
      std::memcpy(a.place + at, &other, sizeof other);
      std::memcpy(b.place + at, &number, sizeof number);
    };
    std::size_t at = 0;
    for (; at + 4 <= a.size; at += 4) {
      swap_as(std::uint32_t{}, at);
    }
    for (; at < a.size; ++at) {
      swap_as(std::uint8_t{}, at);
    }
  }
};

ZIGGURAT_NOINLINE void shuffle_indices(span<index> all, word_source& source) {
  ziggurat::shuffle(all.begin(), all.end(), source);
}

/// Shuffles `count` items of `size` bytes, in the same order for every layout.
void shuffle_items(char* first, std::ptrdiff_t stride, std::size_t size, std::size_t count,
                   word_source& source) {
  if (size == 8 && stride == 8 && reinterpret_cast<std::uintptr_t>(first) % 8 == 0) {
    return shuffle_indices({reinterpret_cast<index*>(first), count}, source);
  }
  // With a stride of 0 all items are the same one, but the words must still be taken.
  const item_iterator items{first, stride != 0 ? stride : 1, stride != 0 ? size : 0};
  ziggurat::shuffle(items, items + static_cast<std::ptrdiff_t>(count), source);
}

/// Shuffles each of an array's lines along an axis, in C order. It must not hold objects.
void shuffle_lines(stream& own, const array& items, int axis) {
  const std::size_t length = items.length(axis);
  const std::size_t lines = length == 0 ? 0 : items.size() / length;
  own.draw(items.size(), [&](word_source& source) {
    for (std::size_t line = 0; line < lines; ++line) {
      char* first = items.bytes();
      std::size_t rest = line;
      for (int other = items.axes(); other-- > 0 && rest > 0;) {
        if (other != axis) {
          first += static_cast<npy_intp>(rest % items.length(other)) *
                   PyArray_STRIDE(items.get(), other);
          rest /= items.length(other);
        }
      }
      shuffle_items(first, PyArray_STRIDE(items.get(), axis), items.item_size(), length, source);
    }
  });
}

array new_indices(std::size_t count) {
  const auto length = static_cast<npy_intp>(count);
  return new_array({&length, 1}, NPY_INT64);
}

/// 0 to `count` - 1, shuffled.
array new_order(stream& own, std::size_t count) {
  array order = new_indices(count);
  const span<index> all = order.elements<index>();
  own.draw(count, [&](word_source& source) {
    std::iota(all.begin(), all.end(), 0);
    shuffle_indices(all, source);
  });
  return order;
}

array take_items(const array& items, nb::handle indices, int axis) {
  return result_of<array>(
      [&] { return PyArray_TakeFrom(items.get(), indices.ptr(), axis, nullptr, NPY_RAISE); });
}

bool read_axis(nb::handle given, const array& items, int& axis) {
  std::int64_t number = 0;
  if (!items.is_valid() || !read_number(given, number) || number < -items.axes() ||
      number >= items.axes()) {
    return false;
  }
  axis = static_cast<int>(number < 0 ? number + items.axes() : number);
  return true;
}

/// Whether its items can be moved as bytes, and without the GIL.
bool is_plain_data(const array& items) { return !PyDataType_REFCHK(PyArray_DESCR(items.get())); }

array plain_array(nb::handle given) { return is_array_subclass(given) ? array{} : as_array(given); }

/// The list's items are shuffled apart from it, since a signal's handler may change it meanwhile.
void shuffle_list(stream& own, nb::handle list) {
  const nb::object before = result_of([&] { return PyList_AsTuple(list.ptr()); });
  const Py_ssize_t count = PyTuple_GET_SIZE(before.ptr());
  const array order = new_order(own, static_cast<std::size_t>(count));
  const index* const places = order.elements<index>().first;
  for (Py_ssize_t i = 0; i < count; ++i) {
    if (PyList_SetItem(list.ptr(), i, Py_NewRef(PyTuple_GET_ITEM(before.ptr(), places[i]))) < 0) {
      throw nb::python_error{};
    }
  }
}

/// (x, axis)
nb::object call_shuffle(nb::handle self, const arguments& given) {
  const origin from = origin_of(self);
  if (std::int64_t axis = 0; PyList_CheckExact(given[0].ptr())) {
    if (!read_number(given[1], axis) || axis != 0) {
      return {};
    }
    shuffle_list(*from.source, given[0]);
    return nb::none();
  }
  const array items = PyArray_CheckExact(given[0].ptr()) ? nb::borrow<array>(given[0]) : array{};
  int axis = 0;
  if (!read_axis(given[1], items, axis) || !PyArray_ISWRITEABLE(items.get())) {
    return {};
  }
  if (items.axes() == 1 && is_plain_data(items)) {
    shuffle_lines(*from.source, items, 0);
    return nb::none();
  }
  const array moved = take_items(items, new_order(*from.source, items.length(axis)), axis);
  return result_of([&] {
    return PyArray_CopyInto(items.get(), moved.get()) < 0 ? nullptr : Py_NewRef(Py_None);
  });
}

/// (x, axis)
nb::object call_permutation(nb::handle self, const arguments& given) {
  const origin from = origin_of(self);
  if (std::int64_t count = 0; is_integer(given[0])) {
    if (!read_number(given[0], count) || count > NPY_MAX_INTP) {
      return {};
    }
    return new_order(*from.source, static_cast<std::size_t>(std::max<std::int64_t>(count, 0)));
  }
  const array items = plain_array(given[0]);
  int axis = 0;
  if (!read_axis(given[1], items, axis)) {
    return {};
  }
  return take_items(items, new_order(*from.source, items.length(axis)), axis);
}

/// (x, axis, out)
nb::object call_permuted(nb::handle self, const arguments& given) {
  const array items = plain_array(given[0]);
  const bool is_flattened = given[1].is_none();
  int axis = 0;
  if (!items.is_valid() || !is_plain_data(items) ||
      !(is_flattened ? PyArray_IS_C_CONTIGUOUS(items.get()) : read_axis(given[1], items, axis))) {
    return {};
  }
  const bool in_place = given[2].is(items) && PyArray_ISWRITEABLE(items.get());
  if (!in_place && !given[2].is_none()) {
    return {};
  }
  const origin from = origin_of(self);
  array out = in_place
                  ? items
                  : result_of<array>([&] { return PyArray_NewCopy(items.get(), NPY_KEEPORDER); });
  const array lines =
      is_flattened ? result_of<array>([&] { return PyArray_Ravel(out.get(), NPY_CORDER); }) : out;
  shuffle_lines(*from.source, lines, axis);
  return std::move(out);
}

/// The first steps of a shuffle of 0 to `population` - 1, from the front. `out` is the front of
/// that array, and a hash table holds those of its other items that have moved.
void draw_distinct(span<index> out, index population, word_source& source) {
  struct moved_item {
    index place = 0;  ///< 0 marks a free entry, since that place is in `out`.
    index item = 0;
  };
  int bits = 1;
  while (std::size_t{1} << bits < out.count + out.count / 2) {
    ++bits;
  }
  std::vector<moved_item> moved(std::size_t{1} << bits);
  const auto count = static_cast<index>(out.count);
  const auto item_at = [&](index place) -> index& {
    if (place < count) {
      return out.first[place];
    }
    // The places are random, so their low bits need no hashing.
    auto entry = static_cast<std::size_t>(place) & (moved.size() - 1);
    while (moved[entry].place != 0 && moved[entry].place != place) {
      entry = (entry + 1) & (moved.size() - 1);
    }
    if (moved[entry].place == 0) {
      moved[entry] = {place, place};
    }
    return moved[entry].item;
  };
  std::iota(out.begin(), out.end(), 0);
  for (index i = 0; i < count; ++i) {
    const index place = ziggurat::uniform_int_distribution{i, population - 1}(source);
    std::swap(out.first[i], item_at(place));
  }
}

/// An iterator for a shuffle of which only the front is wanted. `shuffle` swaps each item, from the
/// last down, into a place before it and never looks there again. So beyond the front, it is enough
/// to copy one way, and no random place has to be read.
struct front_iterator {
  std::uint32_t* place;
  const std::uint32_t* front_end;

  front_iterator operator+(std::ptrdiff_t count) const { return {place + count, front_end}; }
  std::ptrdiff_t operator-(const front_iterator& other) const { return place - other.place; }
  front_iterator operator*() const { return *this; }

  friend void swap(front_iterator later, front_iterator earlier) {
    if (later.place < later.front_end) {
      std::swap(*later.place, *earlier.place);
    } else {
      *earlier.place = *later.place;
    }
  }
};

/// The front of a shuffle of 0 to `population` - 1.
void draw_front(stream& own, span<index> out, std::size_t population) {
  if (population > UINT32_MAX) {
    std::copy_n(new_order(own, population).elements<index>().first, out.count, out.first);
    return;
  }
  const auto length = static_cast<npy_intp>(population);
  const array room = new_array({&length, 1}, NPY_UINT32);
  auto* const items = reinterpret_cast<std::uint32_t*>(room.bytes());
  own.draw(population, [&](word_source& source) {
    tabulate(span<std::uint32_t>{items, population},
             [](std::size_t i) { return static_cast<std::uint32_t>(i); });
    const front_iterator first{items, items + out.count};
    ziggurat::shuffle(first, first + length, source);
    std::copy_n(items, out.count, out.first);
  });
}

/// Fills `out` with indices below `population`. `weights` is a flat array of doubles, or null.
void choose(const origin& from, const array& out, index population, bool replace,
            const array& weights) {
  const span<index> all = out.elements<index>();
  if (all.count == 0) {
    return;
  }
  if (weights.is_valid()) {
    const span<const double> each = weights.elements<const double>();
    from.source->draw(std::max(all.count, each.count), [&](word_source& source) {
      replace ? ziggurat::fill(all, source,
                               ziggurat::discrete_distribution<index>{each.begin(), each.end()})
              : ziggurat::weighted_sample(all, each, source);
    });
  } else if (replace) {
    operands ends;
    ends[0].whole = 0;
    ends[1].whole = population - 1;
    fill_elements(integer_law{true}, ends, from, out);
  } else if (static_cast<index>(all.count) > population / 16) {
    draw_front(*from.source, all, static_cast<std::size_t>(population));
  } else {
    from.source->draw(all.count,
                      [&](word_source& source) { draw_distinct(all, population, source); });
  }
}

/// A flat array of them, if NumPy would surely take them as `count` probabilities.
array read_probabilities(nb::handle given, index count) {
  const array weights = is_array_subclass(given) ? array{} : as_flat(given, NPY_FLOAT64);
  if (!weights.is_valid() || weights.axes() != 1 || static_cast<index>(weights.size()) != count) {
    return {};
  }
  double sum = 0;
  bool is_negative = false;
  for (const double weight : weights.elements<const double>()) {
    sum += weight;
    is_negative |= weight < 0;
  }
  // NumPy allows the square root of the dtype's epsilon. The margin is for this sum's rounding.
  const bool is_single =
      PyArray_Check(given.ptr()) && nb::borrow<array>(given).has_type(NPY_FLOAT32);
  return !is_negative && std::abs(sum - 1) < (is_single ? 3e-4 : 1e-8) ? weights : array{};
}

/// (a, size, replace, p, axis, shuffle)
nb::object call_choice(nb::handle self, const arguments& given) {
  array items;
  index population = 0;
  int axis = 0;
  if (!read_number(given[0], population)) {
    items = plain_array(given[0]);
    if (!read_axis(given[4], items, axis)) {
      return {};
    }
    population = static_cast<index>(items.length(axis));
  }
  const bool is_one = given[1].is_none();
  shape lengths;
  bool replace = false;
  if (population <= 0 || !read_flag(given[2], replace) ||
      !(is_one || (read_shape(given[1], lengths) && lengths.axes() > 0))) {
    return {};
  }
  const array weights = given[3].is_none() ? array{} : read_probabilities(given[3], population);
  array indices = new_array(lengths, NPY_INT64);
  if ((!given[3].is_none() && !weights.is_valid()) ||
      (!replace && static_cast<index>(indices.size()) > population)) {
    return {};
  }
  choose(origin_of(self), indices, population, replace, weights);
  if (!items.is_valid()) {
    return is_one ? as_number(number_type::int64, indices.bytes()) : std::move(indices);
  }
  array taken = take_items(items, indices, axis);
  if (!is_one) {
    return std::move(taken);
  }
  return result_of(
      [&] { return PyArray_Return(reinterpret_cast<PyArrayObject*>(taken.release().ptr())); });
}

/// A Generator's `choice` is ours only with p, a size and replacement.
nb::object call_weighted_choice(nb::handle self, const arguments& given) {
  const bool is_ours = !given[1].is_none() && given[2].is(Py_True) && !given[3].is_none();
  return is_ours ? call_choice(self, given) : nb::object{};
}

}  // namespace

void bind_orders(nb::module_& module) {
  add_shortcut(module, "shuffle", call_shuffle);
  add_shortcut(module, "permutation", call_permutation);
  add_shortcut(module, "permuted", call_permuted);
  add_shortcut(module, "fast_choice", call_choice);
  add_shortcut(module, "choice", call_weighted_choice);
  module.def(
      "choose",
      [](nb::handle self, const array& out, index population, bool replace, nb::handle weights) {
        choose(origin_of(self), out, population, replace,
               weights.is_none() ? array{} : nb::cast<array>(weights));
      },
      nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg().none());
}

}  // namespace binding
