# A project of its own, built against the installed engine by scripts/check-install.
cmake_minimum_required(VERSION 3.25)
project(MostSimilar C CXX)
find_package(Tessera 0.1 REQUIRED)
add_executable(most_similar most_similar.cpp)
target_link_libraries(most_similar PRIVATE tessera::io tessera::analysis)
