// A shorter path to engines/thread_engine.hpp.
#pragma once

#include "engines/thread_engine.hpp"
