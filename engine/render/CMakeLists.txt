find_package(Freetype REQUIRED)
find_package(Fontconfig REQUIRED)
find_package(PNG REQUIRED)

tessera_room(render)
target_link_libraries(tessera_render PUBLIC tessera::view
                      PRIVATE tessera_glad Freetype::Freetype Fontconfig::Fontconfig PNG::PNG)
file(GLOB drawing_shaders CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/shaders/draw/*)
tessera_embed_text(tessera_render ${drawing_shaders})
