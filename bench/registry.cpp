#include "registry.hpp"

#include "cases.hpp"

template <class Value>
void bench::add_with_state(const char* name, void (*write)(void*, Value*), void* state) {
  add<Value>(name, law_size, [=](Value* first, Value* /*last*/) { write(state, first); });
}
template void bench::add_with_state(const char*, void (*)(void*, double*), void*);
template void bench::add_with_state(const char*, void (*)(void*, int*), void*);
