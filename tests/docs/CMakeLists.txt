# The system's own Python comes first, since that is the one its packages are installed for.
find_program(DOCS_PYTHON python3 HINTS /usr/bin REQUIRED)

function(docs_test name script)
  add_test(NAME docs.${name} COMMAND ${DOCS_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/${script} ${ARGN})
  set_tests_properties(docs.${name} PROPERTIES
    LABELS plain ENVIRONMENT "CC=${CMAKE_C_COMPILER};FC=${CMAKE_Fortran_COMPILER}")
endfunction()

docs_test(checkers test_checkers.py ${PROJECT_BINARY_DIR})
docs_test(links check_links.py ${PROJECT_SOURCE_DIR})

file(GLOB pages CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/docs/*.md)
foreach(page ${pages})
  get_filename_component(name ${page} NAME_WE)
  docs_test(page.${name} run_blocks.py ${PROJECT_BINARY_DIR} ${page})
endforeach()
