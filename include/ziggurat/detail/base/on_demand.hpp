// A tag that spares a source file the cost of compiling set-up code and kernels it never calls.
#pragma once

namespace ziggurat::detail {

/// A compiler instantiates all that an inline function uses, such as std::sort, in every file that
/// includes it. A template's body waits until it is called. So code that uses a kernel, or much of
/// the standard library, is declared `template <class = on_demand>`, and ignores the argument.
struct on_demand;

}  // namespace ziggurat::detail
