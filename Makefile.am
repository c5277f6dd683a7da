AM_CPPFLAGS = -D_GNU_SOURCE -I$(srcdir)/include -I$(srcdir)/src/core -I$(srcdir)/src
AM_CFLAGS = -std=c11 $(THREAD_FLAGS) -fvisibility=hidden $(WARNINGS)

# All code is position independent, so one object serves both kinds of library. Those that are installed
# set their own flags, to get an archive too.
AM_LIBTOOLFLAGS = --tag=disable-static

bin_PROGRAMS =
check_PROGRAMS =
lib_LTLIBRARIES =
noinst_LTLIBRARIES =
noinst_PROGRAMS =
EXTRA_LTLIBRARIES =
EXTRA_PROGRAMS =
TESTS =
CLEANFILES = $(EXTRA_LTLIBRARIES) $(EXTRA_PROGRAMS)
EXTRA_DIST = CHANGELOG.md LICENSE SECURITY.md quickstart docs CMakeLists.txt tests/vendored

# The Python package, which pip builds.
EXTRA_DIST += MANIFEST.in pyproject.toml setup.py bench/python.py examples/pi.py python/arithmetic.c python/arithmetic.h \
	python/digits.h python/module.c python/bigmul/__init__.py python/bigmul/_core.pyi python/bigmul/py.typed \
	tests/python/run tests/python/test_int.py

include_HEADERS = include/bigmul.h
pkginclude_HEADERS = include/bigmul/arith.h include/bigmul/poly.h include/bigmul/sec.h
man_MANS = docs/bigmul.1 docs/bigmul.3

include packaging/local.am
include src/local.am
include src/adapters/local.am
include src/adapters/launcher/local.am
include src/cli/local.am
include examples/local.am
include tests/local.am
include fuzz/local.am
include bench/local.am
include bench/adapters/local.am
include src/mpi/local.am
