baroflow_test(steps EACH_SIMD)
baroflow_test(guarantees EACH_SIMD)
baroflow_test(state EACH_SIMD)
baroflow_test(ends)
