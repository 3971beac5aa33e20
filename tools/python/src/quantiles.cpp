// The quantile of every law of the table that has one.
#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <ziggurat/quantile.hpp>

#include "parameters.hpp"

namespace binding {
namespace {

template <class Law, class = void>
constexpr bool has_quantile = false;
template <class Law>
constexpr bool has_quantile<Law, std::void_t<decltype(ziggurat::quantile(Law{}, 0.5))>> = true;

using quantile_writer = void (*)(const parameter_block&, const double* us, void* out);

template <class Law>
void write_quantile_block(const parameter_block& block, const double* us, void* out) {
  using Value = typename Law::value;
  Law::with_each(block, [&](const auto& law) {
    ziggurat::quantile(span<Value>{static_cast<Value*>(out), block.count}, law,
                       span<const double>{us, block.count});
  });
}

void bind_quantile(nb::module_& quantiles, const char* name, const law_code& law,
                   quantile_writer write) {
  const auto write_all = [&law, write](const input& us, const array& out, const nb::tuple& given) {
    if (us.size() != out.size()) {
      throw nb::type_error("there must be a u for each element");
    }
    const python_columns parameters{law, given, out.size()};
    const auto* const u = data_of<const double>(us);
    const auto write_to = [&](auto* first) {
      for_values(out.size(), [&] {
        block_reader{law, parameters.get(), out.size()}.visit(
            [&](const parameter_block& block, std::size_t from) {
              write(block, u + from, first + from);
            });
      });
    };
    law.output == number_type::real64 ? write_to(data_of<double>(out))
                                      : write_to(data_of<std::int64_t>(out));
  };
  quantiles.def(name, write_all, nb::arg().noconvert(), nb::arg().noconvert(), nb::arg());
}

template <class Law>
void bind_any_quantile(nb::module_& quantiles, const char* name) {
  if constexpr (has_quantile<typename Law::template distribution<>>) {
    bind_quantile(quantiles, name, Law::checks, write_quantile_block<Law>);
  }
}

}  // namespace

void bind_quantiles(nb::module_& module) {
  nb::module_ quantiles = module.def_submodule("quantiles");
#define ZIGGURAT_LAW(Value, name, parameters) bind_any_quantile<laws::name>(quantiles, #name);
#include "laws.def"
#undef ZIGGURAT_LAW
}

}  // namespace binding
