// A shorter path to distributions/normal.hpp.
#pragma once

#include "distributions/normal.hpp"
