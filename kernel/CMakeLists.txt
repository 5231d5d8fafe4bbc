tenon_layer(kernel)
target_link_libraries(tenon_kernel PRIVATE Boost::headers TBB::tbb)
