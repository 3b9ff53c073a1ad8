add_library(abi_constants OBJECT constants.c)
target_link_libraries(abi_constants PRIVATE baroflow)

add_test(NAME abi.check COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/check $<TARGET_FILE:baroflow>)
add_test(NAME abi.header_is_c99 COMMAND ${CMAKE_C_COMPILER} -std=c99 -pedantic-errors -Wall -Wextra
  -Wstrict-prototypes -Werror -fsyntax-only -x c ${PROJECT_SOURCE_DIR}/capi/include/baroflow.h)
set_tests_properties(abi.check abi.header_is_c99 PROPERTIES LABELS plain)
