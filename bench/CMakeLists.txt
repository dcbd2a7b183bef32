# Micro-benchmarks. They are built with the tests, and never run by them.
find_package(benchmark REQUIRED)

add_executable(kernels_bench kernels_bench.cpp)
target_compile_options(kernels_bench PRIVATE ${TESSERA_WARNINGS})
target_link_libraries(kernels_bench PRIVATE tessera::kernels benchmark::benchmark_main)
