"""Fast big integers. Int is an int whose arithmetic gives an Int."""

import math
import operator
from collections.abc import Iterable
from typing import SupportsIndex

from bigmul._core import Int, gcd, isqrt, kernel, set_threads

__all__ = ["Int", "factorial", "gcd", "isqrt", "kernel", "prod", "set_threads"]

_SHORT_RANGE = 32  # of factors, which math.prod multiplies faster


def prod(iterable: Iterable[SupportsIndex], /, *, start: SupportsIndex = 1) -> Int:
    """The product of integers. It multiplies them in pairs, so that long numbers meet late."""
    factors = [Int(operator.index(x)) for x in (start, *iterable)]
    while len(factors) > 1:
        odd = factors[-1:] if len(factors) % 2 else []
        factors = [a * b for a, b in zip(factors[::2], factors[1::2], strict=False)] + odd
    return factors[0]


def _range_product(factors: range) -> Int:
    if len(factors) <= _SHORT_RANGE:
        return Int(math.prod(factors))
    half = len(factors) // 2
    return _range_product(factors[:half]) * _range_product(factors[half:])


def factorial(n: SupportsIndex, /) -> Int:
    """n!, as math.factorial gives it."""
    n = operator.index(n)
    if n < 1000 or n >> 63:  # short, or an error
        return Int(math.factorial(n))
    # Without its twos, n! is the product of the odd numbers up to n, those up to n / 2, and so on.
    odds = result = Int(1)
    for shift in reversed(range(n.bit_length())):
        odds *= _range_product(range((n >> shift + 1) + 1 | 1, (n >> shift) + 1, 2))
        result *= odds
    return result << n - n.bit_count()
