// ziggurat_draw: a law by its name, for the bindings of other languages.
#include <algorithm>
#include <array>
#include <iterator>
#include <string>
#include <string_view>

#include "rng.hpp"

namespace c_api {
namespace {

struct named_entry {
  std::string_view name;
  binding::number_type output;
  entry (*get)();
};

constexpr named_entry entries[] = {
#define ZIGGURAT_ENTRY(law, Element) {#law, binding::type_of<Element>, law##_##Element##_entry},
#include "entries.inc"
#undef ZIGGURAT_ENTRY
};

binding::number_type type_named(int type) {
  if (type < ZIGGURAT_DOUBLE || type > ZIGGURAT_INT32) {
    throw failure{ZIGGURAT_BAD_PARAMETER, "an array must hold reals or integers of 32 or 64 bits"};
  }
  return static_cast<binding::number_type>(type);
}

entry entry_for(std::string_view name, binding::number_type output) {
  const char* reason = "is no law";
  for (const named_entry& own : entries) {
    if (own.name == name && own.output == output) {
      return own.get();
    }
    if (own.name == name) {
      reason = own.output < binding::number_type::int64 ? "needs an output of reals"
                                                        : "needs an output of integers";
    }
  }
  throw failure{ZIGGURAT_BAD_PARAMETER, "'" + std::string{name} + "' " + reason};
}

binding::columns columns_of(const entry& law, const ziggurat_parameter* parameters,
                            std::size_t parameter_count, std::size_t count) {
  if (parameter_count > law.code.arity) {
    throw failure{ZIGGURAT_BAD_PARAMETER,
                  "the law has only " + std::to_string(law.code.arity) + " parameters"};
  }
  binding::columns found;
  for (std::size_t i = 0; i < law.code.arity; ++i) {
    if (i >= parameter_count || (parameters[i].data == nullptr && parameters[i].count == 0)) {
      found[i] = {&law.defaults[i], law.code.types[i], true};
    } else if (const std::size_t size = parameters[i].count; size == 1 || size == count) {
      found[i] = {parameters[i].data, type_named(parameters[i].type), size == 1};
    } else {
      throw failure{ZIGGURAT_BAD_SHAPE, "parameter " + std::to_string(i + 1) +
                                            " must have 1 element or " + std::to_string(count) +
                                            ", but has " + std::to_string(size)};
    }
  }
  return found;
}

}  // namespace
}  // namespace c_api

/// For the Fortran module alone: the default parameters of each entry, in the table's order.
extern "C" ZIGGURAT_API const void* ziggurat_fortran_defaults() {
  static const auto all = [] {
    std::array<decltype(c_api::entry::defaults), std::size(c_api::entries)> found;
    std::transform(std::begin(c_api::entries), std::end(c_api::entries), found.begin(),
                   [](const auto& own) { return own.get().defaults; });
    return found;
  }();
  return all.data();
}

int ziggurat_draw(ziggurat_rng* rng, const char* law, void* out, size_t count, int type,
                  const ziggurat_parameter* parameters, size_t parameter_count) {
  int drawn = ZIGGURAT_OK;
  const int read = c_api::guarded(rng, [&] {
    c_api::require(law, "law");
    c_api::require(parameters, "parameters", parameter_count);
    const c_api::entry found = c_api::entry_for(law, c_api::type_named(type));
    drawn = c_api::draw(rng, found.code, out, count,
                        c_api::columns_of(found, parameters, parameter_count, count));
  });
  return read != ZIGGURAT_OK ? read : drawn;
}
