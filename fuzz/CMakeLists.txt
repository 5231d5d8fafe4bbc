# The kernel is checked by the sanitizers, but its branches do not steer the search.
foreach(layer lang eval io stdlib)
  target_compile_options(tenon_${layer} PRIVATE -fsanitize=fuzzer-no-link)
endforeach()

add_library(fmt_for_clang OBJECT fmt_for_clang.cpp)

foreach(name script openscad mesh profile step_file trees rough)
  add_executable(fuzz_${name} ${name}.cpp)
  # libFuzzer stops if nothing reports coverage, and the generators reach only the kernel.
  target_compile_options(fuzz_${name} PRIVATE -fsanitize=fuzzer-no-link)
  target_link_libraries(fuzz_${name} PRIVATE tenon_stdlib fmt_for_clang)
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
endforeach()
