# For add_subdirectory: the library radiorig::radiorig, and radiorig_add_program.
cmake_minimum_required(VERSION 3.13)
project(radiorig LANGUAGES C)

set(RADIORIG_PART_SIZE "" CACHE STRING "The bytes in a serial part, from 96 to 768")

file(GLOB sources CONFIGURE_DEPENDS core/*.c core/algorithms/*.c air/*.c protocol/*.c protocol/air/*.c)
add_library(radiorig STATIC ${sources})
add_library(radiorig::radiorig ALIAS radiorig)
target_compile_features(radiorig PUBLIC c_std_99)

# Only these headers are public. The others have names, such as json.h, that yours may have too.
foreach(header radiorig.h core/radiorig_core.h air/radiorig_air.h)
  configure_file(${header} include/${header} COPYONLY)
endforeach()
target_include_directories(radiorig PUBLIC "${CMAKE_CURRENT_BINARY_DIR}/include")
if(RADIORIG_PART_SIZE)
  target_compile_definitions(radiorig PUBLIC RR_PART_SIZE=${RADIORIG_PART_SIZE})
endif()

# radiorig_add_program(NAME ALGORITHMS symbol... [SOURCES file...])
# A POSIX program like radiorig-node, which offers those rr_algorithms: yours, the library's or both.
function(radiorig_add_program name)
  cmake_parse_arguments(PARSE_ARGV 1 given "" "" "ALGORITHMS;SOURCES")
  if(NOT given_ALGORITHMS OR given_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "Usage: radiorig_add_program(NAME ALGORITHMS symbol... [SOURCES file...])")
  endif()
  list(JOIN given_ALGORITHMS ", " symbols)
  list(JOIN given_ALGORITHMS ", &" addresses)
  get_target_property(library radiorig SOURCE_DIR)
  set(list_file "${CMAKE_CURRENT_BINARY_DIR}/${name}_algorithms.c")
  configure_file("${library}/ports/posix/algorithms.c.in" "${list_file}" @ONLY)
  add_executable(${name} "${library}/ports/posix/main.c" "${list_file}" ${given_SOURCES})
  target_compile_definitions(${name} PRIVATE RR_OWN_ALGORITHMS)
  target_link_libraries(${name} PRIVATE radiorig::radiorig)
endfunction()
