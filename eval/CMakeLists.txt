tenon_layer(eval USES lang kernel)
target_link_libraries(tenon_eval PRIVATE Boost::headers)
