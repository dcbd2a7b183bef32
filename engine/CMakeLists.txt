add_subdirectory(graph)
add_subdirectory(io)
add_subdirectory(analysis)
