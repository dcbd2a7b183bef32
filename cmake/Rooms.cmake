# Makes the library tessera::NAME from every source below the current directory.
# Its headers are reachable as "tessera/NAME/..." only from targets that link it,
# so an import against the grain does not compile.
function(tessera_room name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  set(include_root ${PROJECT_BINARY_DIR}/rooms/${name})
  file(MAKE_DIRECTORY ${include_root}/tessera)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${include_root}/tessera/${name} SYMBOLIC)

  add_library(tessera_${name} STATIC ${sources})
  add_library(tessera::${name} ALIAS tessera_${name})
  target_include_directories(tessera_${name} PUBLIC $<BUILD_INTERFACE:${include_root}>)
  target_compile_options(tessera_${name} PRIVATE ${TESSERA_WARNINGS})
endfunction()

# For rooms of many small files, where the standard headers are a quarter of the compile time.
function(tessera_precompile_standard_headers target)
  target_precompile_headers(${target} PRIVATE <algorithm> <array> <cmath> <deque> <functional> <list> <map>
                            <memory> <optional> <span> <string> <unordered_map> <variant> <vector> <fmt/core.h>)
endfunction()
