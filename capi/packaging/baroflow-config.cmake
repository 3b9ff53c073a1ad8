# find_package(baroflow [COMPONENTS fortran static fortran_static]) defines baroflow::baroflow, and
# baroflow::COMPONENT for each component that was built.
include("${CMAKE_CURRENT_LIST_DIR}/baroflow-targets.cmake")

foreach(baroflow_component IN LISTS baroflow_FIND_COMPONENTS)
  if(TARGET baroflow::${baroflow_component})
    set(baroflow_${baroflow_component}_FOUND TRUE)
  elseif(baroflow_FIND_REQUIRED_${baroflow_component})
    set(baroflow_FOUND FALSE)
    string(CONCAT baroflow_NOT_FOUND_MESSAGE
      "This Baroflow has no component '${baroflow_component}'. Building it with a Fortran compiler "
      "gives 'fortran', with -DBAROFLOW_STATIC=ON 'static', and with both 'fortran_static'.")
  endif()
endforeach()
unset(baroflow_component)
