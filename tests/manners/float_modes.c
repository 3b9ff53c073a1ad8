/* A host that traps and rounds upward in all its threads, which are the library's workers too. */
#include <fenv.h>
#include <omp.h>
#include <stdbool.h>

#include "manners/tour.h"

static void set_modes(int traps, int flags) {
  fesetenv(FE_DFL_ENV);
  fesetround(FE_UPWARD);
  feraiseexcept(flags);
  feenableexcept(traps);
}

static bool keeps_denormals(void) {
  volatile double smallest = 0x1p-1074;
  volatile double scaled = smallest * 0x1p1000;
  return scaled > 0;
}

static bool rounds_upward(void) {
  volatile double one = 1;
  return fegetround() == FE_UPWARD && one + 0x1p-80 > 1;
}

static void check_tour(int cells, int traps, int flags) {
  const char *checkpoint = scratch_path("modes");
  const uint64_t expected = tour(cells, 2, checkpoint);
  assert_int_not_equal(expected, 0);
  int enabled[2] = {0};
  int untouched = 0;

#pragma omp parallel num_threads(2)
  {
    set_modes(traps, flags);
    enabled[omp_get_thread_num()] = fegetexcept();
  }
  const uint64_t result = tour(cells, 2, checkpoint);
#pragma omp parallel num_threads(2) reduction(+ : untouched)
  {
    untouched =
        fetestexcept(FE_ALL_EXCEPT) == flags && fegetexcept() == enabled[omp_get_thread_num()];
    fedisableexcept(FE_ALL_EXCEPT);
    untouched = untouched && keeps_denormals() && rounds_upward();
    fesetenv(FE_DFL_ENV);
  }
  assert_int_equal(result, expected);
  assert_int_equal(untouched, 2);
}

TEST(nothing_traps_and_no_flag_is_raised) { check_tour(MANY_CELLS, FE_ALL_EXCEPT, 0); }

TEST(the_hosts_flags_stay_raised) { check_tour(FEW_CELLS, 0, FE_DIVBYZERO | FE_INVALID); }

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(nothing_traps_and_no_flag_is_raised),
      cmocka_unit_test(the_hosts_flags_stay_raised),
  };
  return RUN_ON_EACH_CASE(tests);
}
