# With CMAKE_UNITY_BUILD, which ./dev sets, the sources of one folder are compiled as one. That takes well under half
# the time, and means that file-private names must differ within a folder.
function(tenon_group_by_folder target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  # GCC takes a source that another includes for a header, which must not use file-private types.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
  foreach(file ${ARGN})
    cmake_path(GET file PARENT_PATH folder)
    cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
    string(REPLACE "/" "_" group ${folder})
    set_source_files_properties(${file} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

# tenon_layer(NAME [USES layer...]) makes the library tenon_NAME from the sources under the current folder.
# The build fails if one of them includes a header of a layer that is not listed.
function(tenon_layer name)
  cmake_parse_arguments(PARSE_ARGV 1 layer "" "" "USES")
  file(GLOB_RECURSE files CONFIGURE_DEPENDS *.cpp *.hpp)
  list(FILTER files EXCLUDE REGEX "/(main|allocation)\\.cpp$")
  set(stamp ${CMAKE_CURRENT_BINARY_DIR}/includes-checked)
  string(JOIN "|" allowed ${name} ${layer_USES})
  add_custom_command(
    OUTPUT ${stamp}
    COMMAND ${CMAKE_COMMAND} -DFOLDER=${CMAKE_CURRENT_SOURCE_DIR} -DALLOWED=${allowed} -DSTAMP=${stamp}
            -P ${PROJECT_SOURCE_DIR}/cmake/CheckIncludes.cmake
    DEPENDS ${files}
    COMMENT "Checking the includes of ${name}/"
    VERBATIM)
  add_library(tenon_${name} STATIC ${files} ${stamp})
  tenon_group_by_folder(tenon_${name} ${files})
  target_include_directories(tenon_${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
  list(TRANSFORM layer_USES PREPEND tenon_)
  target_link_libraries(tenon_${name} PUBLIC ${layer_USES} fmt::fmt)
endfunction()
