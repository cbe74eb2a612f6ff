# Builds the example against both libraries of the package under CMAKE_PREFIX_PATH.
cmake_minimum_required(VERSION 3.19)
project(example C)

foreach(version 99 0.0.1...<0.1 0.0.1...0.0.9)
  find_package(Papilio ${version} QUIET)
  if(Papilio_FOUND)
    message(FATAL_ERROR "Papilio ${Papilio_VERSION} was taken for ${version}")
  endif()
endforeach()

find_package(Papilio 0.1 REQUIRED)
find_package(Papilio ${Papilio_VERSION} EXACT REQUIRED)

get_filename_component(prefix "${CMAKE_PREFIX_PATH}" REALPATH)
get_target_property(include Papilio::papilio INTERFACE_INCLUDE_DIRECTORIES)
if(NOT include STREQUAL "${prefix}/include")
  message(FATAL_ERROR "the package has moved to ${prefix}, but names ${include}")
endif()

add_executable(shared ../../examples/interpolate.c)
target_link_libraries(shared PRIVATE Papilio::papilio)

add_executable(static ../../examples/interpolate.c)
target_link_libraries(static PRIVATE Papilio::papilio_static)
