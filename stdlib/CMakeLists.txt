tenon_layer(stdlib USES eval io kernel lang)

# The library's scripts become string literals of the program.
file(GLOB scripts CONFIGURE_DEPENDS library/*.csg)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${scripts})
set(entries "")
foreach(script ${scripts})
  get_filename_component(name ${script} NAME_WE)
  file(READ ${script} text)
  string(APPEND entries "LibraryFile{\"std/${name}\", R\"script(${text})script\"},\n")
endforeach()
file(CONFIGURE OUTPUT library_files.inc CONTENT "@entries@" @ONLY)
target_include_directories(tenon_stdlib PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
