/* The ROM of a machine that runs one static x86-64 Linux program, with no operating system. It enters
 * long mode, turns AVX-512 on, jumps to the program, and serves the few system calls that glibc needs.
 * run.py defines the addresses in capitals. Intel's manual, volume 3, describes the registers. */

#define PAGE_TABLES 0x1000 /* Three pages: one for each level. */
#define PROGRAM_BREAK 0x5000
#define RETURN_ADDRESS 0x5008
#define SAVED_RDX 0x5010
#define SAVED_RSI 0x5018

/* Bochs copies the first port to its own output, and stops when it reads "Shutdown" on the second. */
#define OUTPUT_PORT 0xe9
#define SHUTDOWN_PORT 0x8900

/* The entries of `descriptors`. */
#define CODE32 8
#define DATA 16
#define CODE64 24

  .text
  .code16
real_mode:
  cli
  in $0x92, %al /* Open address line 20. */
  or $2, %al
  out %al, $0x92
  lgdtl %cs:descriptor_pointer - real_mode
  mov $0x33, %eax /* Protected mode, with a floating-point unit and the caches on. */
  mov %eax, %cr0
  ljmpl $CODE32, $protected_mode

  .code32
protected_mode:
  mov $DATA, %ax
  mov %ax, %ds
  mov %ax, %es
  mov %ax, %ss

  /* Bochs hands out memory in the order of first use, but has loaded the image in one piece. So the
   * image's blocks must be the first to be used, and in order. */
  mov $IMAGE_START, %edi
1:
  orl $0, (%edi)
  add $0x10000, %edi
  cmp $HEAP_START, %edi
  jb 1b

  /* Map the first gigabyte to itself, in writable pages of 2 MB. */
  movl $PAGE_TABLES + 0x1003, PAGE_TABLES
  movl $PAGE_TABLES + 0x2003, PAGE_TABLES + 0x1000
  xor %ecx, %ecx
1:
  mov %ecx, %eax
  shl $21, %eax
  or $0x83, %eax
  mov %eax, PAGE_TABLES + 0x2000(, %ecx, 8)
  inc %ecx
  cmp $512, %ecx
  jb 1b
  mov $PAGE_TABLES, %eax
  mov %eax, %cr3

  mov $0x40620, %eax /* Wide page tables, SSE with its exceptions, and XSAVE. */
  mov %eax, %cr4
  mov $0xc0000080, %ecx /* EFER: long mode, and the syscall instruction. */
  rdmsr
  or $0x101, %eax
  wrmsr
  mov $0x80000033, %eax /* Paging. */
  mov %eax, %cr0
  ljmp $CODE64, $long_mode

  .code64
long_mode:
  xor %ecx, %ecx /* XCR0: the registers of x87, SSE, AVX and AVX-512. */
  xor %edx, %edx
  mov $0xe7, %eax
  xsetbv
  fninit
  mov $0xc0000081, %ecx /* STAR: the segment of a system call. */
  mov $CODE64, %edx
  xor %eax, %eax
  wrmsr
  mov $0xc0000082, %ecx /* LSTAR: its address. */
  xor %edx, %edx
  mov $system_call, %eax
  wrmsr
  movq $HEAP_START, PROGRAM_BREAK

  /* The program's entry point lies on top of the stack that Linux would give it. */
  mov $STACK, %rsp
  pop %rax
  jmp *%rax

/* The number is in rax. Only rax, rcx and r11 may change. */
system_call:
  mov %rcx, RETURN_ADDRESS
  mov %rdx, SAVED_RDX
  mov %rsi, SAVED_RSI
  cmp $1, %eax
  je write
  cmp $10, %eax /* mprotect */
  je succeed
  cmp $12, %eax
  je brk
  cmp $158, %eax
  je arch_prctl
  cmp $202, %eax /* futex: there is no other thread to wake. */
  je succeed
  cmp $231, %eax
  je exit_group
  mov $-38, %rax /* ENOSYS. Without mmap, glibc uses brk, and starts no thread. */
  jmp return

write:
  mov %rdx, %rax
  mov %rdx, %rcx
  mov $OUTPUT_PORT, %dx
  rep outsb
  jmp return

brk:
  cmp $HEAP_START, %rdi
  jb 1f
  cmp $MEMORY_SIZE, %rdi
  ja 1f
  mov %rdi, PROGRAM_BREAK
1:
  mov PROGRAM_BREAK, %rax
  jmp return

/* glibc calls this once, to set the base of its thread-local storage. */
arch_prctl:
  mov $0xc0000100, %ecx
  mov %esi, %eax
  xor %edx, %edx
  wrmsr
succeed:
  xor %eax, %eax
return:
  mov SAVED_RDX, %rdx
  mov SAVED_RSI, %rsi
  jmp *RETURN_ADDRESS

/* Writes a 0 byte and the status, as 0 or 1, and stops the machine. */
exit_group:
  xor %eax, %eax
  out %al, $OUTPUT_PORT
  test %edi, %edi
  setnz %al
  add $'0', %al
  out %al, $OUTPUT_PORT
  mov $shutdown, %esi
  mov $8, %ecx
  mov $SHUTDOWN_PORT, %dx
  rep outsb
  hlt
shutdown:
  .ascii "Shutdown"

/* Each segment spans all memory. The syscall instruction takes its stack from the one after CODE64. */
  .align 8
descriptors:
  .quad 0, 0x00cf9b000000ffff, 0x00cf93000000ffff, 0x00af9b000000ffff, 0x00cf93000000ffff
descriptor_pointer:
  .word descriptor_pointer - descriptors - 1
  .long descriptors

/* The processor starts 16 bytes from the end of the ROM. */
  .org 0xfff0
  .code16
  ljmp $0xf000, $0
  .org 0x10000
