#!/bin/bash
# The Dockerfile copies this out of the source tree. fuzz/build takes the compilers, flags and OUT from the environment.
exec "$SRC/bigmul/fuzz/build"
