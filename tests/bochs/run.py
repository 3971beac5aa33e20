"""Runs a static x86-64 Linux program on an emulated processor that has AVX-512, which QEMU lacks.

    python run.py PROGRAM [ARGUMENT...]

It prints what the program writes, and fails if the program does. The program gets one thread, and
no files. This needs Debian's bochs, bochs-term, bochsbios and vgabios, and pyelftools.
"""

import os
import re
import struct
import subprocess
import sys
import tempfile
from pathlib import Path

from elftools.elf.elffile import ELFFile

# The machine's memory. The image holds the detours, the stack, and then the program, which the
# linker has put at 0x400000.
IMAGE_START = 0x100000
STACK = 0x3FF000
HEAP_START = 0x2000000
MEMORY_SIZE = 0x10000000
ROM_START = 0xF0000
SPILL = 0x6000  # Where a detour keeps the register that it borrows.
DETOUR_SIZE = 64
BOOT = Path(__file__).resolve().with_name("boot.S")

MACHINE = f"""
cpu: model=corei7_skylake_x, reset_on_triple_fault=0
megs: {MEMORY_SIZE >> 20}
romimage: file=boot
vgaromimage: file=/usr/share/bochs/VGABIOS-lgpl-latest
optramimage1: file=image, address={IMAGE_START:#x}
port_e9_hack: enabled=1
display_library: term
speaker: enabled=0
sound: driver=dummy
clock: sync=none
panic: action=fatal
log: log
"""


def assemble(source, address, output):
    """Writes the bare machine code, and returns it."""
    defines = [f"-D{IMAGE_START=}", f"-D{STACK=}", f"-D{HEAP_START=}", f"-D{MEMORY_SIZE=}"]
    subprocess.run(["gcc", "-c", *defines, source, "-o", "code.o"], check=True)
    link = ["ld", f"-Ttext={address:#x}", "--entry=0", "--oformat=binary", "code.o", "-o", output]
    subprocess.run(link, check=True)
    return Path(output).read_bytes()


class Image:
    def __init__(self):
        self.memory = bytearray()

    def put(self, address, data):
        start = address - IMAGE_START
        self.memory = self.memory.ljust(start + len(data), b"\0")
        self.memory[start : start + len(data)] = data


def load(image, program, arguments):
    """Lays out the program and its first stack, as Linux would."""
    with program.open("rb") as file:
        elf = ELFFile(file)
        segments = list(elf.iter_segments("PT_LOAD"))
        if elf["e_type"] != "ET_EXEC" or any(elf.iter_segments("PT_INTERP")):
            sys.exit(f"{program} must be linked with -static")
        if segments[-1]["p_vaddr"] + segments[-1]["p_memsz"] > HEAP_START:
            sys.exit(f"{program} is too large: it must end below {HEAP_START:#x}")
        for segment in segments:
            image.put(segment["p_vaddr"], segment.data())

    pointers, text = [], STACK + 0x800
    for argument in [b"program", *map(os.fsencode, arguments)]:
        pointers.append(text)
        image.put(text, argument)
        text += len(argument) + 1
    at_phdr, at_phnum, at_pagesz, at_random = 3, 5, 6, 25
    auxiliary = [
        *(at_phdr, segments[0]["p_vaddr"] + elf["e_phoff"]),
        *(at_phnum, elf["e_phnum"]),
        *(at_pagesz, 4096),
        *(at_random, STACK),  # Any 16 bytes serve.
    ]
    # A 0 ends the arguments, the empty environment, and the auxiliary vector.
    stack = [elf["e_entry"], len(pointers), *pointers, 0, 0, *auxiliary, 0, 0]
    image.put(STACK, struct.pack(f"<{len(stack)}Q", *stack))


def reroute_gathers(image, program):
    """Bochs 2.7 misreads a gather whose index is in register 16 or above. So each such gather
    becomes a jump to a detour, which does the same with the index in register 0 or 1."""
    listing = subprocess.check_output(["objdump", "--disassemble", "--wide", program], text=True)
    high_gather = r"\s*(\w+):\t([\w ]+)\t(v\w*gather.*,%[xyz]mm(1[6-9]|[23]\d),[1248]\).*)"
    found = (re.match(high_gather, line) for line in listing.splitlines() if "gather" in line)
    source = ""
    for number, match in enumerate(filter(None, found)):
        address, length, gather, index = (
            int(match[1], 16),
            len(match[2].split()),
            *match.group(3, 4),
        )
        spare = 1 if re.search(r"mm0\b", gather) else 0
        source += f"""
            .org {number * DETOUR_SIZE}
            vmovups %zmm{spare}, {SPILL}
            vmovups %zmm{index}, %zmm{spare}
            {gather.replace(f"mm{index},", f"mm{spare},", 1)}
            vmovups {SPILL}, %zmm{spare}
            jmp {address + length}"""
        jump, jump_size = 0xE9, 5
        distance = IMAGE_START + number * DETOUR_SIZE - (address + jump_size)
        image.put(address, struct.pack("<Bi", jump, distance))
    Path("detours.s").write_text(source + "\nhlt\n")
    image.put(IMAGE_START, assemble("detours.s", IMAGE_START, "detours"))


def run(program, arguments):
    image = Image()
    load(image, program, arguments)
    reroute_gathers(image, program)
    Path("image").write_bytes(image.memory)
    assemble(BOOT, ROM_START, "boot")
    Path("machine").write_text(MACHINE)
    Path("commands").write_text("continue\nquit\n")  # Debian's Bochs starts in its debugger.
    done = subprocess.run(
        ["bochs", "-q", "-f", "machine", "-rc", "commands"],
        stdin=subprocess.DEVNULL,
        capture_output=True,
        env=os.environ | {"TERM": "vt100"},
        timeout=1800,
        check=False,
    )
    # The debugger shows the first instruction, and then come the program's output and its status.
    output = done.stdout.decode(errors="replace")
    ending = re.search(r"jmpf[^\n]*\n(.*)\0([01])", output, re.DOTALL)
    if not ending:
        log = Path("log").read_text() if Path("log").exists() else done.stderr.decode()
        sys.exit(f"{program} did not reach its end:\n{output[-2000:]}\n{log[-3000:]}")
    print(ending[1], end="")
    return int(ending[2])


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    chosen = Path(sys.argv[1]).resolve()
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        sys.exit(run(chosen, sys.argv[2:]))
