find_package(Catch2 2 REQUIRED)

add_library(tenon_test_main STATIC main.cpp)
target_link_libraries(tenon_test_main PUBLIC Catch2::Catch2)
target_compile_options(tenon_test_main PRIVATE -O0)

# Each folder of unit tests is a program of its own, so that working on one builds only that one.
function(tenon_unit_tests folder layer)
  file(GLOB_RECURSE files CONFIGURE_DEPENDS ${folder}/*.cpp)
  if(NOT files OR NOT TARGET tenon_${layer})
    return()
  endif()
  add_executable(test_${folder} ${files})
  target_link_libraries(test_${folder} PRIVATE tenon_test_main Boost::headers tenon_${layer})
  target_compile_options(test_${folder} PRIVATE -O0)
  add_test(NAME ${folder} COMMAND test_${folder} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
endfunction()

add_subdirectory(view)

tenon_unit_tests(polyhedral kernel)
tenon_unit_tests(brep kernel)
tenon_unit_tests(analytic kernel)
tenon_unit_tests(construction kernel)
tenon_unit_tests(lang lang)
tenon_unit_tests(eval eval)
tenon_unit_tests(io io)
tenon_unit_tests(stdlib stdlib)
tenon_unit_tests(repl repl)
