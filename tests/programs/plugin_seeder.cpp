// Seeds thread_engine, and expects a library to draw from it.
#include <ziggurat/ziggurat.hpp>

extern "C" double plugin_draw();

int main() {
  ziggurat::default_engine same{1};
  ziggurat::thread_engine() = same;
  const bool reached = plugin_draw() == ziggurat::uniform(same);
  return reached && ziggurat::thread_engine() == same ? 0 : 1;
}
