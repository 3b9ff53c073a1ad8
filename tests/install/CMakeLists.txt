foreach(name bare-system deb fetch-content julia prefix)
  add_test(NAME install.${name}
    COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/${name} ${PROJECT_BINARY_DIR} $<TARGET_FILE:bits_c>)
  set_tests_properties(install.${name} PROPERTIES LABELS plain)
endforeach()
# The longest test starts first.
set_tests_properties(install.fetch-content PROPERTIES COST 100 PROCESSORS 2)
