tenon_layer(io USES kernel)

# Each shared library slows down every start, lib3mf by 2 ms. So it is loaded on first use, and the others are static.
find_path(LIB3MF_INCLUDE_DIR Model/COM/NMR_DLLInterfaces.h PATH_SUFFIXES lib3mf REQUIRED)
find_library(PUGIXML_ARCHIVE NAMES libpugixml.a pugixml REQUIRED)
find_library(PNG_ARCHIVE NAMES libpng.a png REQUIRED)
find_library(ZLIB_ARCHIVE NAMES libz.a z REQUIRED)
target_include_directories(tenon_io SYSTEM PRIVATE ${LIB3MF_INCLUDE_DIR})
target_link_libraries(tenon_io PRIVATE ${PUGIXML_ARCHIVE} ${PNG_ARCHIVE} ${ZLIB_ARCHIVE} ${CMAKE_DL_LIBS})
