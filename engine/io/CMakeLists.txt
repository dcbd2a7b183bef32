tessera_room(io)
target_link_libraries(tessera_io PUBLIC tessera::graph PRIVATE TBB::tbb)
