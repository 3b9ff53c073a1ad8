#include "manners/tour.h"

enum { STATES = 7 };

static baro_state *together[STATES];
static baro_state *singly[STATES];

static int make_states(void **unused) {
  (void)unused;
  for (int i = 0; i < STATES; ++i) {
    together[i] = case_state(16 + 8 * i, i % 3);
    assert_ok(baro_clone(together[i], &singly[i]));
  }
  return 0;
}

static int destroy_states(void **unused) {
  (void)unused;
  for (int i = 0; i < STATES; ++i) {
    baro_destroy(&together[i]);
    baro_destroy(&singly[i]);
  }
  return 0;
}

TEST(each_state_gets_the_bits_of_its_own_advance) {
  assert_ok(baro_advance_many(together, STATES, 0.3, 2, NULL));
  for (int i = 0; i < STATES; ++i) assert_in_range(scalar(together[i], "steps"), 1, 2);
  assert_ok(baro_advance_many(together, STATES, 0.3, 0, NULL));
  for (int i = 0; i < STATES; ++i) {
    assert_ok(baro_advance(singly[i], 0.3, 0));
    assert_same_bits(together[i], singly[i]);
  }
}

TEST(a_failure_stops_no_other_state_and_the_first_is_returned) {
  const int choked = 1;
  const int ahead = 4;
  baro_destroy(&together[choked]);
  together[choked] = make_state(
      "domain = { end = 1; cells = 20; }; fluid = { kappa = 1; gamma = 1; };"
      "initial = { density = 1; }; scheme = { name = \"roe\"; };"
      "boundary = { left = { type = \"wall\"; };"
      "             right = { type = \"mass_flow\"; value = \"10*t\"; }; };");
  assert_ok(baro_advance(together[ahead], 0.4, 0));

  int statuses[STATES];
  assert_fails(baro_advance_many(together, STATES, 0.3, 0, statuses), BARO_ERROR_UNSTABLE, "[1]");
  assert_non_null(strstr(baro_last_error(), baro_state_error(together[choked])));
  assert_int_equal(statuses[choked], BARO_ERROR_UNSTABLE);
  assert_int_equal(statuses[ahead], BARO_ERROR_ARGUMENT);
  assert_near(scalar(together[ahead], "time"), 0.4, 0);
  for (int i = 0; i < STATES; ++i) {
    const int failed = i == choked || i == ahead;
    assert_int_equal(baro_state_error(together[i])[0] != '\0', failed);
    if (failed) continue;
    assert_int_equal(statuses[i], BARO_OK);
    assert_ok(baro_advance(singly[i], 0.3, 0));
    assert_same_bits(together[i], singly[i]);
  }
}

TEST(a_null_or_repeated_state_is_refused) {
  baro_state *const with_null[] = {together[0], NULL};
  baro_state *const repeated[] = {together[1], together[1]};
  assert_fails(baro_advance_many(with_null, 2, 0.1, 0, NULL), BARO_ERROR_ARGUMENT, "[1]");
  assert_fails(baro_advance_many(repeated, 2, 0.1, 0, NULL), BARO_ERROR_ARGUMENT, "[1]");
  assert_fails(baro_advance_many(together, -1, 0.1, 0, NULL), BARO_ERROR_ARGUMENT, "");
  assert_ok(baro_advance_many(NULL, 0, 0.1, 0, NULL));
}

#define WITH_STATES(test) cmocka_unit_test_setup_teardown(test, make_states, destroy_states)

int main(void) {
  const struct CMUnitTest tests[] = {
      WITH_STATES(each_state_gets_the_bits_of_its_own_advance),
      WITH_STATES(a_failure_stops_no_other_state_and_the_first_is_returned),
      WITH_STATES(a_null_or_repeated_state_is_refused),
  };
  return RUN_ON_EACH_CASE(tests);
}
