#include "precise.hpp"

#include <boost/math/special_functions/beta.hpp>
#include <boost/math/special_functions/gamma.hpp>
#include <boost/multiprecision/cpp_bin_float.hpp>

using tables::quad;

namespace {

using wide = boost::multiprecision::cpp_bin_float_50;

// Two long doubles hold all of a quad's digits, and its range.
wide widen(quad x) {
  const auto most = static_cast<long double>(x);
  return wide{most} + static_cast<long double>(x - most);
}
quad narrow(const wide& x) {
  const auto most = x.convert_to<long double>();
  return quad{most} + wide{x - most}.convert_to<long double>();
}

}  // namespace

quad precise_gamma(quad a, quad x, bool upper) {
  return narrow(upper ? boost::math::gamma_q(widen(a), widen(x))
                      : boost::math::gamma_p(widen(a), widen(x)));
}

quad precise_beta(quad a, quad b, quad odds, bool upper) {
  const bool mirrored = odds > 1;  // So that an x near 1 keeps its digits.
  const wide first = widen(mirrored ? b : a);
  const wide second = widen(mirrored ? a : b);
  const wide x = (mirrored ? wide{1} : widen(odds)) / (1 + widen(odds));
  return narrow(upper != mirrored ? boost::math::ibetac(first, second, x)
                                  : boost::math::ibeta(first, second, x));
}
