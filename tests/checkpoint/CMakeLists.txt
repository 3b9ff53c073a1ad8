add_library(checkpoint_support STATIC common.c)
target_link_libraries(checkpoint_support PUBLIC test_support)
link_libraries(checkpoint_support)

baroflow_test(restart)
baroflow_test(damage)
baroflow_test(paths)
baroflow_test(failed_writes)
baroflow_test(version_1 EACH_SIMD)
