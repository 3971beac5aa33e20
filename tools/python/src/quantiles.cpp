// The quantile of every law of the table that has one.
#include <cstddef>
#include <type_traits>
#include <ziggurat/quantile.hpp>

#include "parameters.hpp"

namespace binding {
namespace {

template <class Law, class = void>
constexpr bool has_quantile = false;
template <class Law>
constexpr bool has_quantile<Law, std::void_t<decltype(ziggurat::quantile(Law{}, 0.5))>> = true;

template <class Law>
void write_quantiles(const input& us, const array& out, const nb::tuple& given) {
  using Value = typename Law::value;
  if (us.size() != out.size()) {
    throw nb::type_error("there must be a u for each element");
  }
  const python_columns parameters{Law::checks, given, out.size()};
  const auto* const u = data_of<const double>(us);
  auto* const first = data_of<Value>(out);
  const auto write = [&](const parameter_block& block, std::size_t from) {
    Law::with_each(block, [&](const auto& law) {
      ziggurat::quantile(span<Value>{first + from, block.count}, law,
                         span<const double>{u + from, block.count});
    });
  };
  for_values(out.size(), [&] {
    block_reader{Law::checks, parameters.get(), out.size()}.visit(write);
  });
}

template <class Law>
void bind(nb::module_& quantiles, const char* name) {
  if constexpr (has_quantile<typename Law::template distribution<>>) {
    quantiles.def(name, write_quantiles<Law>, nb::arg().noconvert(), nb::arg().noconvert(),
                  nb::arg());
  }
}

}  // namespace

void bind_quantiles(nb::module_& module) {
  nb::module_ quantiles = module.def_submodule("quantiles");
#define ZIGGURAT_LAW(Value, name, parameters) bind<laws::name>(quantiles, #name);
#include "laws.def"
#undef ZIGGURAT_LAW
}

}  // namespace binding
