// A shorter path to distributions/exponential.hpp.
#pragma once

#include "distributions/exponential.hpp"
