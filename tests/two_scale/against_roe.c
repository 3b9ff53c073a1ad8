/* The model's error, with the fifth-order direct solver as the truth. */
#include "cases.h"

#define TRUTH "scheme = { name = \"roe\"; order = 5; };"

typedef struct {
  const char *name, *data;
  double gamma, time;
} Trial;

static const Trial trials[] = {{"the paper's data", "", 1, 2},
                               {"lopsided data", LOPSIDED, 1.4, 1},
                               {"lopsided data", LOPSIDED, 7, 0.3},
                               {"a closed tube",
                                WALLS "initial = { density = \"1 + eps*(cos(x)/2 + cos(x/2)/4)\";"
                                      "velocity = \"0.3*sin(1.5*x)\"; };",
                                1.4, 1}};

typedef struct {
  double largest, mean;
} Errors;

/* The L1 error over the domain, in u or in density / eps if that is larger. It swings with the
 * fast phase, so it is taken at several times in the last period of sound. */
static Errors errors_of(const char *scheme, Trial trial, double eps) {
  enum { CELLS = 512, LOOKS = 12 };
  baro_state *truth = state_with(paper_config(TRUTH, eps, trial.gamma, CELLS), trial.data);
  baro_state *model = state_with(paper_config(scheme, eps, trial.gamma, CELLS), trial.data);
  Errors errors = {0, 0};
  for (int look = LOOKS - 1; look >= 0; --look) {
    const double time = trial.time - fmin(2 * M_PI * eps, trial.time) * look / LOOKS;
    assert_ok(baro_advance(truth, time, 0));
    assert_ok(baro_advance(model, time, 0));
    const double error =
        2 * M_PI *
        fmax(mean_gap(model, truth, "velocity"), mean_gap(model, truth, "density") / eps);
    errors.largest = fmax(errors.largest, error);
    errors.mean += error / LOOKS;
  }
  baro_destroy(&truth);
  baro_destroy(&model);
  return errors;
}

TEST(the_corrected_error_is_under_a_quarter_of_mach_squared) {
  const double epsilons[] = {0.1, 0.03, 0.01};
  for (int i = 0; i < COUNT(trials); ++i) {
    for (int j = 0; j < COUNT(epsilons); ++j) {
      const double eps = epsilons[j];
      const double constant = errors_of(CORRECTED, trials[i], eps).largest / (eps * eps);
      print_message("%s, gamma %g, eps %g: %.3f eps^2\n", trials[i].name, trials[i].gamma, eps,
                    constant);
      assert_at_most(constant, 0.25);
    }
  }
}

static double order_in_mach(const char *scheme, Trial trial) {
  const double order =
      log2(errors_of(scheme, trial, 0.04).mean / errors_of(scheme, trial, 0.02).mean);
  print_message("%s, gamma %g: order %.2f\n", trial.name, trial.gamma, order);
  return order;
}

TEST(halving_the_mach_number_quarters_the_corrected_error) {
  for (int i = 0; i < COUNT(trials); ++i) assert_near(order_in_mach(CORRECTED, trials[i]), 2, 0.2);
}

TEST(halving_the_mach_number_halves_the_uncorrected_error) {
  assert_near(order_in_mach(EXACT, trials[1]), 1, 0.1);
}

TEST(after_shocks_both_orders_stay_near_the_truth) {
  const Trial late = {"lopsided data", LOPSIDED, 1.4, 4};
  const double first = errors_of(EXACT, late, 0.05).mean;
  const double second = errors_of(CORRECTED, late, 0.05).mean;
  print_message("after shocks: %.3f eps at order 1, %.3f eps at order 2\n", first / 0.05,
                second / 0.05);
  assert_at_most(first, 0.05);
  assert_at_most(second, 1.5 * first);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_corrected_error_is_under_a_quarter_of_mach_squared),
      cmocka_unit_test(halving_the_mach_number_quarters_the_corrected_error),
      cmocka_unit_test(halving_the_mach_number_halves_the_uncorrected_error),
      cmocka_unit_test(after_shocks_both_orders_stay_near_the_truth),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
