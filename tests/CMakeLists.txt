find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
include(GoogleTest)

# tests/ROOM/*.cpp becomes the executable ROOM_tests.
foreach(room IN ITEMS graph io kernels analysis view render)
  file(GLOB sources CONFIGURE_DEPENDS ${room}/*.cpp)
  if(NOT sources)
    continue()
  endif()
  add_executable(${room}_tests ${sources})
  tessera_compile_by_folder(${room}_tests)
  target_include_directories(${room}_tests PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_compile_options(${room}_tests PRIVATE ${TESSERA_WARNINGS} -O0 -fno-sanitize=undefined)
  target_compile_definitions(${room}_tests PRIVATE TESSERA_TEST_DATA="${CMAKE_CURRENT_SOURCE_DIR}/data")
  target_link_libraries(${room}_tests PRIVATE tessera::${room} GTest::gtest_main rapidcheck)
  gtest_discover_tests(${room}_tests DISCOVERY_MODE PRE_TEST PROPERTIES ENVIRONMENT RC_PARAMS=seed=1)
endforeach()
add_subdirectory(fuzz)

# scripts/check-install builds this against the installed engine. Here it only gets our warnings and lint.
add_library(package_example OBJECT package/most_similar.cpp)
target_compile_options(package_example PRIVATE ${TESSERA_WARNINGS})
target_link_libraries(package_example PRIVATE tessera::io tessera::analysis)
