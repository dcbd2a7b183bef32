tessera_room(graph)
target_link_libraries(tessera_graph PUBLIC fmt::fmt)
