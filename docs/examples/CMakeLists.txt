# Each C host here becomes bin/example-NAME. It and each case are run as tests, in a folder of
# their own. bindings/examples.cmake does the same for Fortran and Julia.
if(NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()

set(CMAKE_UNITY_BUILD OFF)

function(baroflow_example_test name)
  set(scratch ${CMAKE_CURRENT_BINARY_DIR}/scratch/${name})
  file(MAKE_DIRECTORY ${scratch})
  add_test(NAME example.${name} COMMAND ${ARGN} WORKING_DIRECTORY ${scratch})
endfunction()

file(GLOB hosts CONFIGURE_DEPENDS *.c)
foreach(host ${hosts})
  cmake_path(GET host STEM name)
  add_executable(example-${name} ${host})
  target_link_libraries(example-${name} PRIVATE baroflow::baroflow m)
  baroflow_strict_warnings(example-${name})
  if(NOT BUILD_TESTING)
    set_target_properties(example-${name} PROPERTIES EXCLUDE_FROM_ALL ON)
    continue()
  endif()

  file(STRINGS ${host} mentions REGEX "--quick" LIMIT_COUNT 1)
  set(quick "")
  if(mentions)
    set(quick --quick)
  endif()
  set(script ${CMAKE_CURRENT_SOURCE_DIR}/${name}.gp)
  if(EXISTS ${script})
    baroflow_example_test(${name} sh -c [[rm -f "$3" && "$0" $1 && gnuplot "$2" && test -s "$3"]]
                          $<TARGET_FILE:example-${name}> " ${quick}" ${script} ${name}.png)
  else()
    baroflow_example_test(${name} example-${name} ${quick})
  endif()
endforeach()

# So that a script added beside a host is noticed.
file(GLOB scripts CONFIGURE_DEPENDS *.gp)

if(BUILD_TESTING AND TARGET baroflow_program)
  file(GLOB cases CONFIGURE_DEPENDS *.cfg)
  foreach(case ${cases})
    cmake_path(GET case STEM name)
    baroflow_example_test(${name}.cfg
      baroflow_program run ${case} --output ${name}.csv --plot ${name}.png)
  endforeach()
endif()
