find_package(OpenMP REQUIRED COMPONENTS CXX)
find_package(Threads REQUIRED)
pkg_check_modules(HIGHWAY REQUIRED IMPORTED_TARGET libhwy>=1.0.3)
pkg_check_modules(LIBCONFIG REQUIRED IMPORTED_TARGET libconfig>=1.5)
pkg_check_modules(MUPARSER REQUIRED IMPORTED_TARGET muparser>=2.3.3)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(baroflow_core OBJECT ${sources})
set_target_properties(baroflow_core PROPERTIES
  POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
target_include_directories(baroflow_core PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(baroflow_core PUBLIC
  OpenMP::OpenMP_CXX Threads::Threads PkgConfig::HIGHWAY PkgConfig::LIBCONFIG PkgConfig::MUPARSER)

# These include themselves once for each instruction set, so can't share a unity build's file.
set_source_files_properties(schemes/kinetic/sweep.cpp schemes/roe/sweep.cpp
  schemes/two_fluid/sweep.cpp schemes/two_scale/invariant.cpp schemes/two_scale/upwind.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# Only the fused operations that the source spells out, so that rounding is the same in every
# copy of a formula.
target_compile_options(baroflow_core PUBLIC -ffp-contract=off -fno-math-errno)

# The kernels keep vectors in structs, which SVE and RVV don't allow. The other sets left out
# would add build time and little speed.
target_compile_definitions(baroflow_core PUBLIC
  "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_SSE4|HWY_AVX3_DL|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")
baroflow_strict_warnings(baroflow_core)

# What a host of the static library links, even one that knows nothing of C++.
set(runtimes ${OpenMP_CXX_LIB_NAMES} ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
list(REMOVE_ITEM runtimes ${CMAKE_C_IMPLICIT_LINK_LIBRARIES})
list(TRANSFORM runtimes PREPEND -l)
set_property(TARGET baroflow_core PROPERTY BAROFLOW_LINK_FLAGS
  ${HIGHWAY_LDFLAGS} ${LIBCONFIG_LDFLAGS} ${MUPARSER_LDFLAGS} ${runtimes})
