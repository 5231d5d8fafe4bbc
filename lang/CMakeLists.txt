find_package(pegtl REQUIRED)
find_package(Threads REQUIRED)

tenon_layer(lang)
target_link_libraries(tenon_lang PUBLIC taocpp::pegtl PRIVATE Threads::Threads)
