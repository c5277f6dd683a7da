# The core library alone, for add_subdirectory and FetchContent. Autotools builds everything else.
cmake_minimum_required(VERSION 3.13)
project(bigmul C ASM)
if(NOT CMAKE_C_COMPILER_ID MATCHES "GNU|Clang" OR MSVC)
    message(FATAL_ERROR "bigmul needs gcc or clang")
endif()
find_package(Threads REQUIRED)

file(READ src/core/sources.am list)
string(REGEX MATCHALL "src/core/[a-z0-9_/]+\\.[cS]" sources "${list}")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS src/core/sources.am)

add_library(bigmul STATIC ${sources})
add_library(bigmul::bigmul ALIAS bigmul)
target_include_directories(bigmul PUBLIC include PRIVATE src/core)
target_link_libraries(bigmul PRIVATE Threads::Threads)
set_target_properties(bigmul PROPERTIES C_STANDARD 11 C_EXTENSIONS ON C_VISIBILITY_PRESET hidden
    POSITION_INDEPENDENT_CODE ON UNITY_BUILD OFF)

# These come after the parent's flags. So every build type gets the machine code whose speed, constant
# time and wiping are tested.
target_compile_options(bigmul PRIVATE $<$<COMPILE_LANGUAGE:C>:-O2 -fno-lto -fno-fast-math>)
