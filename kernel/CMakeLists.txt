tenon_layer(kernel)
target_link_libraries(tenon_kernel PRIVATE $<BUILD_INTERFACE:Boost::headers> TBB::tbb)
