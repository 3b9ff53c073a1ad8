file(GLOB sources CONFIGURE_DEPENDS src/*.cpp)
add_library(baroflow_capi OBJECT ${sources})
set_target_properties(baroflow_capi PROPERTIES
  POSITION_INDEPENDENT_CODE ON VISIBILITY_INLINES_HIDDEN ON)
target_include_directories(baroflow_capi PUBLIC include)
target_link_libraries(baroflow_capi PUBLIC baroflow_core)
baroflow_strict_warnings(baroflow_capi)

add_library(baroflow SHARED)
add_library(baroflow::baroflow ALIAS baroflow)
target_link_libraries(baroflow PRIVATE $<BUILD_INTERFACE:baroflow_capi> $<BUILD_INTERFACE:baroflow_core>)
target_include_directories(baroflow PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
set(exports ${CMAKE_CURRENT_SOURCE_DIR}/src/exports.map)
target_link_options(baroflow PRIVATE LINKER:--version-script=${exports})
set_target_properties(baroflow PROPERTIES
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR} LINK_DEPENDS ${exports})

if(BAROFLOW_PROGRAM AND EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/cli/CMakeLists.txt)
  add_subdirectory(cli)
endif()
