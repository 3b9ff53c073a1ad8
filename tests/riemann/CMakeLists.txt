baroflow_test(exact)
baroflow_test(convergence)
baroflow_test(vacuum EACH_SIMD)
