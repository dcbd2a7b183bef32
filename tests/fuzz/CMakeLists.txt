# Other builds compile the target too, so that it keeps up with the readers and is linted.
add_library(fuzz_target OBJECT fuzz_readers.cpp)
target_link_libraries(fuzz_target PUBLIC tessera::io zip)
if(CMAKE_CXX_FLAGS MATCHES fuzzer-no-link)
  add_executable(fuzz_readers)
  target_link_libraries(fuzz_readers PRIVATE fuzz_target)
  target_link_options(fuzz_readers PRIVATE -fsanitize=fuzzer)
endif()
