# Each Fortran or Julia host in docs/examples becomes bin/example-NAME, and a test.
set(examples ${PROJECT_SOURCE_DIR}/docs/examples)
file(GLOB hosts CONFIGURE_DEPENDS ${examples}/*.f90 ${examples}/*.f ${examples}/*.jl)

foreach(host ${hosts})
  cmake_path(GET host STEM name)
  set(program ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/example-${name})
  if(host MATCHES "\\.jl$")
    file(GENERATE OUTPUT ${program}
      CONTENT "#!/bin/sh\nexec \"${CMAKE_CURRENT_BINARY_DIR}/run-julia\" \"${host}\" \"$@\"\n"
      FILE_PERMISSIONS ${script_permissions})
    add_custom_target(example-${name})
    add_dependencies(example-${name} baroflow)
  elseif(TARGET baroflow_fortran)
    add_executable(example-${name} ${host})
    target_link_libraries(example-${name} PRIVATE baroflow::fortran)
    # INTEGER*8 is in no standard, though every compiler has it.
    if(host MATCHES "\\.f90$")
      baroflow_strict_fortran(example-${name})
    endif()
    if(NOT BUILD_TESTING)
      set_target_properties(example-${name} PROPERTIES EXCLUDE_FROM_ALL ON)
    endif()
  endif()

  if(BUILD_TESTING)
    set(scratch ${CMAKE_CURRENT_BINARY_DIR}/examples/${name})
    file(MAKE_DIRECTORY ${scratch})
    add_test(NAME example.${name} COMMAND ${program} WORKING_DIRECTORY ${scratch})
    set_tests_properties(example.${name} PROPERTIES LABELS plain FAIL_REGULAR_EXPRESSION "^$")
  endif()
endforeach()
