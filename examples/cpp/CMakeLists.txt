# With posp installed:
#   cmake -S examples/cpp -B target/examples -DCMAKE_BUILD_TYPE=Release && cmake --build target/examples
cmake_minimum_required(VERSION 3.22...3.31)
project(posp_examples LANGUAGES CXX)

if(NOT TARGET posp::posp)
    find_package(posp REQUIRED)
endif()
find_package(Threads REQUIRED)

foreach(example routing_engine routing_server deliveries_posp callback_cost)
    add_executable(${example} ${example}.cpp)
    target_link_libraries(${example} PRIVATE posp::posp)
endforeach()
target_link_libraries(routing_engine PRIVATE Threads::Threads)
target_link_libraries(routing_server PRIVATE Threads::Threads)

find_path(BOOST_GRAPH_INCLUDE_DIR boost/graph/r_c_shortest_paths.hpp)
if(BOOST_GRAPH_INCLUDE_DIR)
    add_executable(deliveries_boost deliveries_boost.cpp)
    target_include_directories(deliveries_boost SYSTEM PRIVATE "${BOOST_GRAPH_INCLUDE_DIR}")
    target_compile_features(deliveries_boost PRIVATE cxx_std_17)
else()
    message(STATUS "Boost.Graph was not found, so deliveries_boost is not built")
endif()
