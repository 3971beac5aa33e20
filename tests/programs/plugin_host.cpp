// Loads two libraries, draws from the second, unloads it, draws from the first, and forks.
#include <dlfcn.h>
#include <sys/wait.h>
#include <unistd.h>

namespace {

double draw_from(void* library) {
  return reinterpret_cast<double (*)()>(dlsym(library, "plugin_draw"))();
}

}  // namespace

int main(int /*argc*/, char** argv) {
  void* const first = dlopen(argv[1], RTLD_NOW);
  void* const second = dlopen(argv[2], RTLD_NOW);
  int ends[2];
  if (first == nullptr || second == nullptr || pipe(ends) != 0) {
    return 2;
  }
  draw_from(second);
  dlclose(second);
  draw_from(first);
  const pid_t child = fork();
  const double own = draw_from(first);
  if (child == 0) {
    _exit(write(ends[1], &own, sizeof own) > 0 ? 0 : 1);
  }
  double theirs = own;
  const bool heard = read(ends[0], &theirs, sizeof theirs) > 0;
  waitpid(child, nullptr, 0);
  return heard && theirs != own ? 0 : 1;
}
