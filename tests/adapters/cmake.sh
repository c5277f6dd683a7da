#!/bin/bash
# The adapters' pkg-config files work in each way that CMake offers them.
. "$srcdir/tests/adapters/common.sh"
need cmake
use_adapter gmp
use_adapter tommath

# CMake cannot be told to move a package, so these files name the stage.
mkdir "$work/pkgconfig"
for file in "$PKG_CONFIG_PATH"/*.pc; do
    sed -e "s|^libdir=.*|libdir=$libraries|" -e "s|^includedir=.*|includedir=$headers|" "$file" \
        >"$work/pkgconfig/${file##*/}"
done
export PKG_CONFIG_PATH=$work/pkgconfig

cp "$programs/power-of-3.c" "$work"
cat >"$work/CMakeLists.txt" <<'END'
cmake_minimum_required(VERSION 3.13)
project(user C)
find_package(PkgConfig REQUIRED)
add_link_options(-Wl,--as-needed,--gc-sections)
foreach(name gmp tommath)
  pkg_check_modules(${name} REQUIRED IMPORTED_TARGET bigmul-${name})
  foreach(way target flags paths names static)
    add_executable(${name}-${way} power-of-3.c)
    target_compile_definitions(${name}-${way} PRIVATE $<UPPER_CASE:${name}>)
  endforeach()
  target_link_libraries(${name}-target PkgConfig::${name})
  target_link_libraries(${name}-flags ${${name}_LDFLAGS})
  target_link_libraries(${name}-paths ${${name}_LINK_LIBRARIES})
  target_link_libraries(${name}-names ${${name}_LIBRARIES})
  target_link_directories(${name}-names PRIVATE ${${name}_LIBRARY_DIRS})
  target_link_libraries(${name}-static -static ${${name}_STATIC_LDFLAGS})
endforeach()
END
unset MAKEFLAGS
cmake -S "$work" -B "$work/build"
cmake --build "$work/build"
for way in target flags paths names static; do
    prints 91927826 counted "$work/build/gmp-$way"
    was_taken mpn_sqr
    prints 158497 counted "$work/build/tommath-$way"
    was_taken mp_sqr
done
