baroflow_test(stepped EACH_SIMD)
baroflow_test(exact)
baroflow_test(hopf_lax INTERNAL)
baroflow_test(corrector EACH_SIMD)
baroflow_test(against_roe)
baroflow_test(variants)
baroflow_test(limits)
set_tests_properties(two_scale.against_roe PROPERTIES LABELS plain)

# In full, the example checks every row of its tables.
if(TARGET example-two-scale-tables)
  add_test(NAME two_scale.tables COMMAND example-two-scale-tables)
  set_tests_properties(two_scale.tables PROPERTIES LABELS plain)
endif()
