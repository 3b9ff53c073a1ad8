/* Order 2 in the Mach number: what can be checked without a direct solver. */
#include "cases.h"

TEST(conserves_mass_and_momentum_through_shocks) {
  enum { CELLS = 601 };
  const double gammas[] = {1, 1 + 1e-12, 1.4, 2, 3, 7};
  uint64_t seed = 5;
  for (int trial = 0; trial < 2 * COUNT(gammas); ++trial) {
    const double eps = trial % 2 ? 0.05 : 1e-6, gamma = gammas[trial / 2];
    double density[CELLS], velocity[CELLS];
    for (int i = 0; i < CELLS; ++i) {
      density[i] = 1 + eps * (sin(0.02 * i) + random_between(&seed, -0.2, 0.2));
      velocity[i] = (i < 200 ? 1.5 : 0) + random_between(&seed, -0.2, 0.2);
    }
    baro_state *state = state_from(
        listed_config(CORRECTED, 1 / (gamma * eps * eps), gamma, 1, CELLS, density, velocity));
    const double mass = scalar(state, "mass"), momentum = scalar(state, "momentum");
    for (int power = -4; power <= 4; ++power) {
      assert_ok(baro_advance(state, pow(10, power), 0));
      assert_near(scalar(state, "mass"), mass, 1e-15);
      assert_near(scalar(state, "momentum"), momentum, 1e-15);
    }
    baro_destroy(&state);
  }
}

/* With one Riemann invariant constant, the full equations give u = U(x - (c0 + a u) t). */
static double simple_wave_error(double eps, double gamma) {
  enum { CELLS = 512 };
  const double a = (gamma + 1) / 2, time = 1 / a, width = 2 * M_PI / CELLS;
  baro_state *state = state_with(
      paper_config(CORRECTED, eps, gamma, CELLS),
      gamma == 1 ? "initial = { velocity = \"sin(x)/2\"; density = \"exp(eps*sin(x)/2)\"; };"
                 : "initial = { velocity = \"sin(x)/2\";"
                   "density = \"(1 + eps*(gamma - 1)*sin(x)/4)^(2/(gamma - 1))\"; };");
  assert_ok(baro_advance(state, time, 0));
  double primitive[CELLS + 1], expected[CELLS];
  for (int i = 0; i <= CELLS; ++i) {
    const double place = i * width - fmod(time / eps, 2 * M_PI);
    double foot = place;
    for (int round = 0; round < 55; ++round) foot = place - sin(foot) / 2;
    primitive[i] = -cos(foot) / 2 + pow(sin(foot), 2) / 8;
  }
  for (int i = 0; i < CELLS; ++i) expected[i] = (primitive[i + 1] - primitive[i]) / width;
  const double error = 2 * M_PI * mean_distance(state, "velocity", expected);
  baro_destroy(&state);
  return error;
}

TEST(follows_a_simple_wave_of_the_full_equations) {
  const double gammas[] = {1, 1.4, 3, 7};
  for (int i = 0; i < COUNT(gammas); ++i) {
    for (int power = 1; power <= 6; ++power) {
      const double eps = pow(10, -power);
      /* The rest is the mesh's error, and the rounding of the phase. */
      assert_at_most(simple_wave_error(eps, gammas[i]), 0.25 * eps * eps + 1e-5 * eps + 2e-8);
    }
  }
}

TEST(is_continuous_as_gamma_tends_to_one) {
  baro_state *isothermal = state_with(paper_config(CORRECTED, 0.05, 1, 99), LOPSIDED);
  baro_state *nearly = state_with(paper_config(CORRECTED, 0.05, 1 + 1e-13, 99), LOPSIDED);
  assert_ok(baro_advance(isothermal, 1, 0));
  assert_ok(baro_advance(nearly, 1, 0));
  assert_at_most(mean_gap(isothermal, nearly, "density"), 1e-14);
  assert_at_most(mean_gap(isothermal, nearly, "velocity"), 1e-13);
  baro_destroy(&isothermal);
  baro_destroy(&nearly);
}

TEST(differs_from_order_one_in_proportion_to_the_mach_number) {
  const char *names[] = {"velocity", "forward", "backward"};
  double first_gaps[COUNT(names)];
  for (int power = 3; power <= 6; ++power) {
    const double eps = pow(10, -power);
    baro_state *first = state_with(paper_config(EXACT, eps, 1.4, 128), LOPSIDED);
    baro_state *second = state_with(paper_config(CORRECTED, eps, 1.4, 128), LOPSIDED);
    /* Whole turns of the fast phase, so that every Mach number shows the same picture. */
    const double time = 2 * M_PI * eps * round(0.15 / eps);
    assert_ok(baro_advance(first, time, 0));
    assert_ok(baro_advance(second, time, 0));
    for (int i = 0; i < COUNT(names); ++i) {
      const double gap = mean_gap(first, second, names[i]) / eps;
      if (power == 3) first_gaps[i] = gap;
      assert_near(gap / first_gaps[i], 1, 0.01);
    }
    baro_destroy(&first);
    baro_destroy(&second);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(conserves_mass_and_momentum_through_shocks),
      cmocka_unit_test(follows_a_simple_wave_of_the_full_equations),
      cmocka_unit_test(is_continuous_as_gamma_tends_to_one),
      cmocka_unit_test(differs_from_order_one_in_proportion_to_the_mach_number),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
