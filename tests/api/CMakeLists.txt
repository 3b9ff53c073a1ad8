baroflow_test(misuse)
baroflow_test(clock)
baroflow_test(fields)
