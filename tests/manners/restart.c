/* A run that is saved, and taken up by a new process, gives the bits of one that never stopped. */
#include <unistd.h>

#include "manners/tour.h"

static int resume(const char *checkpoint) {
  baro_state *state = NULL;
  const int failed = baro_load(checkpoint, &state) != BARO_OK ||
                     take_steps(state, 100) != BARO_OK || baro_save(state, checkpoint) != BARO_OK;
  if (failed) fprintf(stderr, "%s\n", baro_last_error());
  baro_destroy(&state);
  return failed;
}

TEST(a_new_process_goes_on_with_the_same_bits) {
  const char *checkpoint = scratch_path("half-way");
  baro_state *unbroken = case_state(FEW_CELLS, 0);
  baro_state *halted = case_state(FEW_CELLS, 0);
  assert_ok(take_steps(unbroken, 200));
  assert_ok(take_steps(halted, 100));
  assert_ok(baro_save(halted, checkpoint));
  assert_int_not_equal(fingerprint(halted), fingerprint(unbroken));

  const pid_t child = start_child();
  if (child == 0) _exit(execl("/proc/self/exe", "restart", checkpoint, (char *)NULL));
  assert_int_equal(exit_status(child), 0);

  baro_state *resumed = NULL;
  assert_ok(baro_load(checkpoint, &resumed));
  assert_same_bits(resumed, unbroken);
  baro_destroy(&resumed);
  baro_destroy(&halted);
  baro_destroy(&unbroken);
}

int main(int count, char **arguments) {
  if (count == 2) return resume(arguments[1]);
  const struct CMUnitTest tests[] = {cmocka_unit_test(a_new_process_goes_on_with_the_same_bits)};
  return RUN_ON_EACH_CASE(tests);
}
