"""bigmul.Int against int, on seeded operands."""

import copy
import math
import operator
import pickle
import random
import resource
import signal
import subprocess
import sys
import threading
import unittest

import bigmul
from bigmul import Int

BINARY = "add sub mul floordiv mod and_ or_ xor truediv lt eq".split()


def number(rng, most_bits=40000):
    bits = rng.choice([30, 64, 960]) * rng.randrange(5) + rng.randrange(-1, 2)
    bits = abs(bits) if rng.random() < 0.4 else int(most_bits ** rng.random())
    ones = (1 << bits) - 1
    x = rng.choice([rng.getrandbits(bits)] * 3 + [ones, ones + 1, ones ^ ones >> bits // 2])
    return rng.choice([x, x, -x])


def outcome(function, *args):
    try:
        return function(*args)
    except (ArithmeticError, TypeError, ValueError) as error:
        return type(error)


class Child(Int):
    pass


class TestInt(unittest.TestCase):
    def setUp(self):
        self.rng = random.Random(self.id())
        sys.set_int_max_str_digits(0)

    def check(self, got, expected):
        if isinstance(expected, tuple):
            for pair in zip(got, expected, strict=True):
                self.check(*pair)
            return
        self.assertEqual(got, expected)
        self.assertEqual(hash(got), hash(expected))
        self.assertIs(type(got), Int if type(expected) is int else type(expected))

    def test_operators(self):
        for _ in range(1500):
            a, b = number(self.rng), number(self.rng)
            a = self.rng.choice([a, a, b, a * b, a * b - 1])
            x, y = self.rng.choice([(Int(a), b), (a, Int(b)), (Child(a), Int(b))])
            for function in [divmod, *(getattr(operator, name) for name in BINARY)]:
                self.check(outcome(function, x, y), outcome(function, a, b))
            x = Int(a)
            self.check(
                (x * x, -x, +x, ~x, abs(x), x << 70, x >> 70),
                (a * a, -a, +a, ~a, abs(a), a << 70, a >> 70),
            )

    def test_other_types(self):
        for other in 2.5, 1j, "ab", [1], None, True:
            for function in operator.add, operator.mul, operator.floordiv, divmod, pow:
                for args in (3, other), (other, 3):
                    own = [Int(x) if x is not other else x for x in args]
                    self.assertEqual(outcome(function, *own), outcome(function, *args))

    def test_powers(self):
        for _ in range(1500):
            a, e, m = number(self.rng, 4000), number(self.rng, 200), number(self.rng, 2000)
            e = e % 2**100 * self.rng.choice([1, 1, -1])
            self.check(outcome(pow, Int(a), e, m), outcome(pow, a, e, m))
            e = self.rng.randrange(-2, 3 + 20000 // (a.bit_length() + 1))
            self.check(outcome(pow, Int(a), e), outcome(pow, a, e))
        self.check((Int(-1) ** (2**59 + 1), Int(0) ** 2**99, 2 ** Int(99)), (-1, 0, 2**99))

    def test_text(self):
        noise = ["_", "__", " ", "\n", "\x1c", "\u2003", "-", "+", "0", "0x", "Z", "\0", "٣", "²"]
        for _ in range(3000):
            a = number(self.rng, 9000) << self.rng.choice([0, 900])
            self.assertEqual((str(Int(a)), repr(Int(a)), f"{Int(a)}"), (str(a),) * 3)
            text, base = str(a), self.rng.choice([10, 10, 0, 0, 1, 9, 11, 16, 36, 37, "10"])
            for _ in range(self.rng.randrange(3)):
                at = self.rng.choice([0, 1, len(text), self.rng.randrange(len(text))])
                text = text[:at] + self.rng.choice(noise) + text[at:]
            text = self.rng.choice([text, text, text.encode(), bytearray(text.encode())])
            self.check(outcome(Int, text, base), outcome(int, text, base))

    def test_text_has_no_limit(self):
        sys.set_int_max_str_digits(640)
        self.assertEqual(str(Int(10) ** 9000 - 1), "9" * 9000)
        self.check(Int(" -1" + "_000" * 3000, base=0), -(10**9000))
        self.check(Int("0" * 9000, 0), 0)
        self.assertIs(type(Child("7" * 9000)), Child)

    def test_pickling(self):
        child = Child(-(7**500))
        child.note = "kept"
        for protocol in range(pickle.HIGHEST_PROTOCOL + 1):
            self.check(pickle.loads(pickle.dumps(Int(7**500), protocol)), 7**500)
            back = pickle.loads(pickle.dumps(child, protocol))
            self.assertEqual((type(back), back, back.note), (Child, child, "kept"))
        self.check(copy.deepcopy(Int(5)), 5)

    def test_functions(self):
        for _ in range(600):
            common = number(self.rng, 3000)
            xs = [common * number(self.rng, 9000) for _ in range(self.rng.randrange(5))]
            self.check(bigmul.gcd(*xs), math.gcd(*xs))
            self.check(bigmul.prod(iter(xs), start=common), math.prod(xs, start=common))
            for a in common, common**2, common**2 - 1:
                self.check(outcome(bigmul.isqrt, a), outcome(math.isqrt, a))
        for n in -1, 0, 1, 999, 1000, 1023, 1024, 20001, 2**64, 2.0:
            self.check(outcome(bigmul.factorial, n), outcome(math.factorial, n))
        for function in bigmul.gcd, bigmul.isqrt, bigmul.set_threads:
            self.assertRaises(TypeError, function, 2.0)
        self.assertIn(bigmul.kernel(), ["avx512ifma", "avx2", "neon", "portable"])

    def test_threads(self):
        self.assertRaises(ValueError, bigmul.set_threads, 0)
        bigmul.set_threads(2)
        self.addCleanup(bigmul.set_threads, 1)
        ones = (Int(1) << 40_000_000) - 1
        self.assertTrue(ones * ones == (1 << 80_000_000) - (1 << 40_000_001) + 1)

    def test_another_thread_runs_and_interrupts(self):
        """The power would take days, and the timer needs the GIL."""
        signal.signal(signal.SIGINT, signal.default_int_handler)
        self.addCleanup(bigmul.set_threads, 1)
        for threads, bits in (1, 4000), (1, 5_000_000), (2, 5_000_000):
            bigmul.set_threads(threads)
            exponent, modulus = (1 << 300_000_000) - 1, (1 << bits) - 3
            with self.assertRaises(KeyboardInterrupt):
                threading.Timer(0.3, signal.raise_signal, [signal.SIGINT]).start()
                pow(Int(3), exponent, modulus)

    def test_lack_of_memory(self):
        program = "import bigmul\nx = bigmul.Int(3) << 900_000_000\nx * x"
        result = subprocess.run(
            [sys.executable, "-c", program],
            capture_output=True,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (850 << 20,) * 2),
        )
        self.assertRegex(result.stderr.decode(), r"line 3(.|\n)*MemoryError\n$")


if __name__ == "__main__":
    unittest.main()
