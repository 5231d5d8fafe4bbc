# The page itself needs a browser, so `.ci/run` tests it.
add_test(NAME view COMMAND python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/server_test.py)
set_tests_properties(view PROPERTIES ENVIRONMENT TENON=$<TARGET_FILE:tenon>)
