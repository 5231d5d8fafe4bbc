set(TENON_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined or thread")
option(TENON_FUZZ "Build the fuzzers, which need Clang" OFF)

if(TENON_SANITIZE)
  # The assertions catch an index that is past the end of a container but still inside its memory.
  add_compile_options(-fsanitize=${TENON_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer -g1
                      -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${TENON_SANITIZE})
  set(CMAKE_CXX_FLAGS_RELEASE "-O1")
endif()
