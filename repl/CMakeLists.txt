find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_library(READLINE_LIBRARY readline REQUIRED)

tenon_layer(repl USES stdlib eval io kernel lang)
target_link_libraries(tenon_repl PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json ${READLINE_LIBRARY})
# Nothing here is hot, and some of it is made of large templates.
target_compile_options(tenon_repl PRIVATE $<$<CONFIG:Release>:-O1>)
set_source_files_properties(command/options.cpp PROPERTIES COMPILE_DEFINITIONS TENON_VERSION="${PROJECT_VERSION}")
set_source_files_properties(command/options.cpp design/json.cpp PROPERTIES COMPILE_OPTIONS -O0)
if(TENON_SANITIZE)
  target_compile_definitions(tenon_repl PRIVATE TENON_SANITIZED)
endif()

add_executable(tenon main.cpp)
target_link_libraries(tenon PRIVATE tenon_repl)
# The sanitizers bring an allocator of their own.
if(NOT TENON_SANITIZE)
  find_library(MIMALLOC_LIBRARY mimalloc REQUIRED)
  target_sources(tenon PRIVATE allocation.cpp)
  target_link_libraries(tenon PRIVATE ${MIMALLOC_LIBRARY})
endif()
include(view/view.cmake)
