// A shared library that draws from thread_engine.
#include <ziggurat/ziggurat.hpp>

extern "C" __attribute__((visibility("default"))) double plugin_draw() {
  return ziggurat::uniform();
}
