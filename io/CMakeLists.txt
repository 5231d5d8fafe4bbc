tenon_layer(io USES kernel)

find_package(pegtl REQUIRED)
target_link_libraries(tenon_io PRIVATE taocpp::pegtl)

# Each shared library slows down every start, lib3mf by 2 ms. So it and Cairo are loaded on first use, and the
# others are static.
find_path(LIB3MF_INCLUDE_DIR Model/COM/NMR_DLLInterfaces.h PATH_SUFFIXES lib3mf REQUIRED)
find_path(CAIRO_INCLUDE_DIR cairo/cairo-pdf.h REQUIRED)
find_library(PUGIXML_ARCHIVE NAMES libpugixml.a pugixml REQUIRED)
find_library(PNG_ARCHIVE NAMES libpng.a png REQUIRED)
find_library(ZLIB_ARCHIVE NAMES libz.a z REQUIRED)
find_library(UTF8PROC_ARCHIVE NAMES libutf8proc.a utf8proc REQUIRED)
target_include_directories(tenon_io SYSTEM PRIVATE ${LIB3MF_INCLUDE_DIR} ${CAIRO_INCLUDE_DIR})
target_link_libraries(tenon_io PRIVATE ${PUGIXML_ARCHIVE} ${PNG_ARCHIVE} ${ZLIB_ARCHIVE} ${UTF8PROC_ARCHIVE} ${CMAKE_DL_LIBS})

# Text. The default font is built into the program, so that a design gives the same solid everywhere.
find_package(Freetype REQUIRED)
find_library(FREETYPE_ARCHIVE NAMES libfreetype.a freetype REQUIRED)
find_library(BROTLI_DECODER_ARCHIVE NAMES libbrotlidec.a brotlidec REQUIRED)
find_library(BROTLI_COMMON_ARCHIVE NAMES libbrotlicommon.a brotlicommon REQUIRED)
find_file(DEFAULT_FONT LiberationSans-Regular.ttf PATHS /usr/share/fonts
          PATH_SUFFIXES truetype/liberation2 truetype/liberation liberation-sans liberation REQUIRED)
set_source_files_properties(text/font.cpp PROPERTIES COMPILE_DEFINITIONS TENON_DEFAULT_FONT="${DEFAULT_FONT}")
target_include_directories(tenon_io SYSTEM PRIVATE ${FREETYPE_INCLUDE_DIRS})
target_link_libraries(tenon_io PRIVATE ${FREETYPE_ARCHIVE} ${BROTLI_DECODER_ARCHIVE} ${BROTLI_COMMON_ARCHIVE}
                                       ${PNG_ARCHIVE} ${ZLIB_ARCHIVE})
