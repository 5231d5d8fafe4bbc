add_executable(bench_probe probe.cpp)
target_link_libraries(bench_probe PRIVATE tenon_repl)
target_compile_options(bench_probe PRIVATE -O0)
