# What lets other builds find an installed Baroflow. Every path in it is relative to the file that
# holds it, so a prefix may be moved.
include(CMakePackageConfigHelpers)

set(cmake_folder ${CMAKE_INSTALL_LIBDIR}/cmake/baroflow)
install(EXPORT baroflow NAMESPACE baroflow:: FILE baroflow-targets.cmake DESTINATION ${cmake_folder})
write_basic_package_version_file(baroflow-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES baroflow-config.cmake ${CMAKE_CURRENT_BINARY_DIR}/baroflow-config-version.cmake
  DESTINATION ${cmake_folder})

function(baroflow_pkg_config name description libraries includes)
  set(here ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig)
  cmake_path(RELATIVE_PATH CMAKE_INSTALL_PREFIX BASE_DIRECTORY ${here} OUTPUT_VARIABLE prefix)
  cmake_path(RELATIVE_PATH CMAKE_INSTALL_FULL_LIBDIR BASE_DIRECTORY ${CMAKE_INSTALL_PREFIX}
    OUTPUT_VARIABLE libdir)
  cmake_path(RELATIVE_PATH CMAKE_INSTALL_FULL_INCLUDEDIR BASE_DIRECTORY ${CMAKE_INSTALL_PREFIX}
    OUTPUT_VARIABLE includedir)
  configure_file(baroflow.pc.in ${name}.pc @ONLY)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${name}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endfunction()

get_target_property(dependencies baroflow_core BAROFLOW_LINK_FLAGS)
list(JOIN dependencies " " dependencies)
set(archive "\${libdir}/libbaroflow.a ${dependencies}")

baroflow_pkg_config(baroflow "C API" "-L\${libdir} -lbaroflow" "")
if(TARGET baroflow_static)
  baroflow_pkg_config(baroflow-static "C API, static" "${archive}" "")
endif()
if(TARGET baroflow_fortran)
  baroflow_pkg_config(baroflow-fortran Fortran "-L\${libdir} -lbaroflow_fortran -lbaroflow" /baroflow)
endif()
if(TARGET baroflow_fortran_static)
  baroflow_pkg_config(baroflow-fortran-static "Fortran, static"
    "\${libdir}/libbaroflow_fortran.a ${archive} -fopenmp" /baroflow)
endif()

if(PROJECT_IS_TOP_LEVEL)
  include(debian.cmake)
endif()
