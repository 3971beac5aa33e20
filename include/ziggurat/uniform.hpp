// A shorter path to distributions/uniform.hpp.
#pragma once

#include "distributions/uniform.hpp"
