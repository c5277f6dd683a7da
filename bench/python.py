"""Times bigmul.Int against int, and its product against the library's.

usage: python.py PATH_OF_LIBBIGMUL"""

import ctypes
import random
import sys
import timeit
from typing import Any

from bigmul import Int


def race(turns: int, *contenders: tuple[str, dict[str, Any]]) -> list[float]:
    """Each one's best time in nanoseconds. They take turns."""
    timers = [timeit.Timer(statement, globals=names) for statement, names in contenders]
    rounds = [[timer.timeit(turns) for timer in timers] for _ in range(15)]
    return [min(times) / turns * 1e9 for times in zip(*rounds, strict=True)]


for statement in "a+b a*b a//b a%b divmod(a,b) a**2 pow(a,b,b) -a a<<3 a&b a<b str(a)".split():
    plain, own = race(
        5000, *((statement, {"a": kind(2**62 + 12345), "b": kind(54321)}) for kind in (int, Int))
    )
    print(f"{statement:12} on one word: {own - plain:4.0f} ns extra")

multiply = ctypes.CDLL(sys.argv[1]).bigmul
multiply.argtypes = [ctypes.c_char_p] + 2 * [ctypes.c_char_p, ctypes.c_size_t]
for n in 1563, 5000, 15625, 156250, 1000000:
    a, b = random.randbytes(8 * n), random.randbytes(8 * n)
    limbs = {"f": multiply, "r": ctypes.create_string_buffer(16 * n), "a": a, "b": b, "n": n}
    library, own = race(
        1 + 20000 // n,
        ("f(r, a, n, b, n)", limbs),
        ("a * b", {"a": Int.from_bytes(a), "b": Int.from_bytes(b)}),
    )
    print(f"a*b on {64 * n:8} bits: {own / library:.2f} times the library's time")
