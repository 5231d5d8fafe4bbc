include(GNUInstallDirs)
include(CMakePackageConfigHelpers)
set(made ${CMAKE_CURRENT_BINARY_DIR})
set(share ${CMAKE_INSTALL_DATADIR})
set(documents ${share}/doc/tenon)

# The program looks for its module in ../lib/tenon, wherever the two are moved.
install(TARGETS tenon DESTINATION bin)
install(TARGETS tenon_http DESTINATION lib/tenon)

# The program itself prints these, from its tables of options and built-ins.
function(tenon_install_reference page folder name)
  set(file ${made}/${name})
  install(CODE "execute_process(COMMAND \"$<TARGET_FILE:tenon>\" --reference ${page} OUTPUT_FILE \"${file}\"
                                COMMAND_ERROR_IS_FATAL ANY)")
  install(FILES ${file} DESTINATION ${folder})
endfunction()
tenon_install_reference(man ${CMAKE_INSTALL_MANDIR}/man1 tenon.1)
tenon_install_reference(bash ${share}/bash-completion/completions tenon)
tenon_install_reference(zsh ${share}/zsh/vendor-completions _tenon)
tenon_install_reference(vim ${share}/vim/vimfiles/syntax tenon.vim)
install(FILES ftdetect.vim DESTINATION ${share}/vim/vimfiles/ftdetect RENAME tenon.vim)

install(DIRECTORY ../docs ../examples DESTINATION ${documents})
install(DIRECTORY ../stdlib/library/ DESTINATION ${documents}/std)
install(FILES ../README.md DESTINATION ${documents} OPTIONAL)

# The font and these libraries are part of the program's file, so their notices go with it.
foreach(package fonts-liberation2 libboost-graph-dev libbrotli-dev libcli11-dev libfreetype-dev libpng-dev
                libpugixml-dev libutf8proc-dev nlohmann-json3-dev tao-pegtl-dev zlib1g-dev)
  if(EXISTS /usr/share/doc/${package}/copyright)
    file(REAL_PATH /usr/share/doc/${package}/copyright notice)
    install(FILES ${notice} DESTINATION ${documents}/notices RENAME ${package})
  else()
    install(CODE "message(WARNING \"The licence notice of ${package} was not found. Add it before you pass Tenon on.\")")
  endif()
endforeach()

# The kernel, for find_package(Tenon).
set(cmake_files ${CMAKE_INSTALL_LIBDIR}/cmake/Tenon)
set_target_properties(tenon_kernel PROPERTIES EXPORT_NAME kernel)
install(TARGETS tenon_kernel EXPORT TenonTargets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(FILES ../kernel/api/tenon.hpp DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/tenon)
install(EXPORT TenonTargets NAMESPACE Tenon:: DESTINATION ${cmake_files})
write_basic_package_version_file(${made}/TenonConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES TenonConfig.cmake ${made}/TenonConfigVersion.cmake DESTINATION ${cmake_files})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME tenon)
set(CPACK_PACKAGE_CONTACT "The Tenon project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "small language for solid modelling")
set(CPACK_PACKAGE_DESCRIPTION "Tenon turns scripts and OpenSCAD's exports into solids, and writes them as
STEP, STL, 3MF, drawings and pictures. It has a REPL and a live view in the browser.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "lib3mf1, libcairo2") # They are loaded on first use, which dpkg-shlibdeps cannot see.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "openscad, libfmt-dev, libtbb-dev")
include(CPack)
