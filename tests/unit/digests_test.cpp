// The digests, on the path that ZIGGURAT_SIMD or the processor chooses. CI also builds them alone,
// from programs/digests.cpp, with every other toolchain.
#include "programs/digests.hpp"
#include "support/catch.hpp"

TEST_CASE("a seed keeps its values") { CHECK(check_digests() == 0); }
