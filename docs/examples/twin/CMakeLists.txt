# The algorithm of the Arduino example OwnAlgorithm, as a program for this machine.
cmake_minimum_required(VERSION 3.13)
project(twin LANGUAGES C)

set(radiorig "${CMAKE_CURRENT_SOURCE_DIR}/../../../node-firmware/src/main/c")
set(SKETCH "${radiorig}/ports/arduino/examples/OwnAlgorithm" CACHE PATH "The folder with rumour.c")

add_subdirectory("${radiorig}" radiorig)
radiorig_add_program(rumour ALGORITHMS rumour SOURCES "${SKETCH}/rumour.c")

# With -DNS3=ON, also a lab of simulated boards that have the algorithm. That needs ns-3.
option(NS3 "Build rumour-ns3" OFF)
if(NS3)
  enable_language(CXX)
  radiorig_add_ns3(rumour-ns3 ALGORITHMS rumour SOURCES "${SKETCH}/rumour.c")
endif()
