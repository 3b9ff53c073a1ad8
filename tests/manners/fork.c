/* OpenMP's workers don't exist in the child of a fork, and a child that waits for them hangs. */
#include <omp.h>
#include <unistd.h>

#include "manners/tour.h"

static int host_team_size(void) {
  int size = 0;
#pragma omp parallel num_threads(2) reduction(+ : size)
  size = 1;
  return size;
}

/* It runs first, while the library has never used a thread, and so knows nothing of the fork. */
TEST(one_thread_is_safe_after_the_hosts_own_threads) {
  const char *checkpoint = scratch_path("forked");
  const uint64_t expected = tour(MANY_CELLS, 1, checkpoint);
  assert_int_not_equal(expected, 0);
  const pid_t host = start_child();
  if (host == 0) {
    if (host_team_size() != 2) _exit(2);
    const pid_t child = start_child();
    _exit(child == 0 ? tour(MANY_CELLS, 1, checkpoint) != expected : exit_status(child));
  }
  assert_int_equal(exit_status(host), 0);
}

TEST(a_child_goes_on_from_a_threaded_run) {
  baro_state *state = case_state(MANY_CELLS, 2);
  baro_state *pair[2] = {NULL};
  assert_ok(take_steps(state, 2));
  assert_ok(baro_clone(state, &pair[0]));
  assert_ok(take_steps(pair[0], 2));
  const uint64_t expected = fingerprint(pair[0]);
  assert_int_not_equal(expected, 0);

  for (int threads = 0; threads <= 2; ++threads) {
    const pid_t child = start_child();
    if (child == 0) {
      _exit(baro_set_scalar(state, "threads", threads) != BARO_OK ||
            take_steps(state, 2) != BARO_OK || fingerprint(state) != expected ||
            baro_clone(state, &pair[1]) != BARO_OK ||
            baro_advance_many(pair, 2, 1, 1, NULL) != BARO_OK);
    }
    assert_int_equal(exit_status(child), 0);
  }
  assert_ok(take_steps(state, 2));
  assert_int_equal(fingerprint(state), expected);
  baro_destroy(&pair[0]);
  baro_destroy(&state);
}

int main(void) {
  const struct CMUnitTest first[] = {
      cmocka_unit_test(one_thread_is_safe_after_the_hosts_own_threads)};
  const struct CMUnitTest then[] = {cmocka_unit_test(a_child_goes_on_from_a_threaded_run)};
  const int status = RUN_ON_EACH_CASE(first);
  return RUN_ON_EACH_CASE(then) | status;
}
