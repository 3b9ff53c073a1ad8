option(BAROFLOW_STATIC "Build static libraries as well as the shared ones" OFF)

file(GLOB sources CONFIGURE_DEPENDS src/*.cpp)
add_library(baroflow_capi OBJECT ${sources})
set_target_properties(baroflow_capi PROPERTIES
  POSITION_INDEPENDENT_CODE ON VISIBILITY_INLINES_HIDDEN ON)
target_include_directories(baroflow_capi PUBLIC include)
target_link_libraries(baroflow_capi PUBLIC baroflow_core)
baroflow_strict_warnings(baroflow_capi)

function(baroflow_library target kind name)
  add_library(${target} ${kind} $<TARGET_OBJECTS:baroflow_capi> $<TARGET_OBJECTS:baroflow_core>)
  add_library(baroflow::${name} ALIAS ${target})
  set_target_properties(${target} PROPERTIES OUTPUT_NAME baroflow EXPORT_NAME ${name})
  target_include_directories(${target} PUBLIC
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  install(TARGETS ${target} EXPORT baroflow)
endfunction()

baroflow_library(baroflow SHARED baroflow)
target_link_libraries(baroflow PRIVATE $<BUILD_INTERFACE:baroflow_core>)
set(exports ${CMAKE_CURRENT_SOURCE_DIR}/src/exports.map)
# With nodelete, dlclose can't unmap the code that OpenMP's idle workers are waiting in.
target_link_options(baroflow PRIVATE LINKER:--version-script=${exports} LINKER:-z,nodelete)
set_target_properties(baroflow PROPERTIES
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR} LINK_DEPENDS ${exports})

if(BAROFLOW_STATIC)
  baroflow_library(baroflow_static STATIC static)
  get_target_property(libraries baroflow_core BAROFLOW_LINK_FLAGS)
  target_link_libraries(baroflow_static PRIVATE ${libraries})
endif()

install(FILES include/baroflow.h TYPE INCLUDE)

if(BAROFLOW_PROGRAM)
  add_subdirectory(cli)
endif()
