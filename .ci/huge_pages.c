// A library that launch.sh preloads into compilers. They map their heaps themselves, and so get
// small pages, whose faults cost GCC up to a tenth of its time. This asks Linux for huge ones.
#define _GNU_SOURCE  // NOLINT(bugprone-reserved-identifier): glibc's name.
#include <stddef.h>
#include <sys/mman.h>

// glibc has this function under two names, so this one can call the other.
// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): glibc's are reserved.
void* mmap(void* address, size_t size, int protection, int flags, int file, off_t offset) {
  void* const mapped = mmap64(address, size, protection, flags, file, offset);
  if ((flags & MAP_ANONYMOUS) != 0) {
    madvise(mapped, size, MADV_HUGEPAGE);  // Only advice: it may fail, as it does if mmap has.
  }
  return mapped;
}
