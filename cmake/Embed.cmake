# Embeds text files in TARGET. shaders/warp.comp becomes the header "embedded/warp.comp.hpp",
# which defines the std::string_view tessera::embedded::warp_comp.
function(tessera_embed_text target)
  set(root ${CMAKE_CURRENT_BINARY_DIR}/generated)
  foreach(path IN LISTS ARGN)
    cmake_path(GET path FILENAME file_name)
    string(MAKE_C_IDENTIFIER ${file_name} symbol)
    file(READ ${path} text)
    file(CONFIGURE OUTPUT ${root}/embedded/${file_name}.hpp @ONLY CONTENT
"#pragma once
#include <string_view>
namespace tessera::embedded {
inline constexpr std::string_view @symbol@ = R\"embedded(@text@)embedded\";
}
")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
  endforeach()
  target_include_directories(${target} PRIVATE ${root})
endfunction()
