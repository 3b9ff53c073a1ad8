baroflow_test(exact)
baroflow_test(convergence EACH_SIMD)
baroflow_test(vacuum EACH_SIMD)
