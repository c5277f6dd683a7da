"""Prints pi by the Chudnovskys' series. usage: pi.py PLACES [int]

With the word int it uses Python's own integers, to compare the times."""

import math
import sys
from collections.abc import Callable

import bigmul


def split(first: int, end: int, number: type[int]) -> tuple[int, int, int]:
    """For the terms from first to before end: their ratios multiply to p / q, and sum to t / q."""
    if end - first == 1:
        p = -(6 * first - 5) * (2 * first - 1) * (6 * first - 1)
        q = 10939058860032000 * first**3
        return number(p), number(q), number(p * (545140134 * first + 13591409))
    middle = (first + end) // 2
    (p, q, t), (p2, q2, t2) = split(first, middle, number), split(middle, end, number)
    return p * p2, q * q2, t * q2 + p * t2


def pi(places: int, number: type[int], isqrt: Callable[[int], int]) -> str:
    guarded = places + 20
    _, q, t = split(1, guarded // 14 + 2, number)  # each term gives over 14 digits
    root = isqrt(10005 * number(100) ** guarded)
    digits = str(426880 * root * q // (13591409 * q + t))
    return f"3.{digits[1 : places + 1]}"


if __name__ == "__main__":
    if sys.argv[2:] == ["int"]:
        sys.set_int_max_str_digits(0)
        print(pi(int(sys.argv[1]), int, math.isqrt))
    else:
        print(pi(int(sys.argv[1]), bigmul.Int, bigmul.isqrt))
