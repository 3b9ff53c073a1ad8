#include "manners/tour.h"

static uint64_t run_on(int threads) {
  baro_state *state = case_state(100003, threads);
  assert_near(scalar(state, "threads"), threads, 0);
  assert_ok(take_steps(state, 3));
  const uint64_t print = fingerprint(state);
  baro_destroy(&state);
  return print;
}

TEST(fields_and_sums_have_the_same_bits_on_any_number_of_threads) {
  const uint64_t alone = run_on(1);
  assert_int_not_equal(alone, 0);
  assert_int_equal(run_on(2), alone);
  assert_int_equal(run_on(3), alone);
  assert_int_equal(run_on(7), alone);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(fields_and_sums_have_the_same_bits_on_any_number_of_threads)};
  return RUN_ON_EACH_CASE(tests);
}
