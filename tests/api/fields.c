/* What fields, scalars and samples mean, in every scheme. */
#include "api/schemes.h"

TEST(every_listed_name_can_be_read) {
  for (int scheme = 0; scheme < COUNT(schemes); ++scheme) {
    baro_state *state = state_from(smooth_case(scheme));
    assert_ok(baro_advance(state, 0.2, 0));
    int fields = 0;
    for (const char *name; (name = baro_field_name(state, fields)) != NULL; ++fields) {
      assert_int_equal(field_size(state, name), strstr(name, "edge") ? cells + 1 : cells);
      assert_true(isfinite(field_at(state, name, cells - 1)) && isfinite(sample(state, name, 2)));
    }
    int scalars = 0;
    for (const char *name; (name = baro_scalar_name(state, scalars)) != NULL; ++scalars) {
      assert_false(isnan(scalar(state, name)));
    }
    assert_true(fields >= 8 && scalars >= 10);
    assert_null(baro_field_name(state, -1));
    assert_null(baro_scalar_name(state, -1));
    baro_destroy(&state);
  }
}

TEST(fields_and_integrals_follow_from_density_and_velocity) {
  for (int scheme = 0; scheme < one_fluid_schemes; ++scheme) {
    baro_state *state = state_from(smooth_case(scheme));
    assert_ok(baro_advance(state, 0.2, 0));
    double energy = 0;
    double variation = 0;
    for (int i = 0; i < cells; ++i) {
      const double rho = field_at(state, "density", i);
      const double u = field_at(state, "velocity", i);
      assert_near(field_at(state, "x", i), 1 + (i + 0.5) / 20, 1e-15);
      assert_near(field_at(state, "momentum", i), rho * u, 1e-16);
      assert_near(field_at(state, "mass_flow", i), 2 * rho * u, 1e-16);
      assert_near(field_at(state, "pressure", i), 2 * pow(rho, 1.4), 2e-15);
      assert_near(field_at(state, "sound_speed", i), sqrt(2.8 * pow(rho, 0.4)), 2e-15);
      energy += 0.1 * (0.5 * rho * u * u + 2 * (pow(rho, 1.4) - rho) / 0.4);
      variation += fabs(rho - field_at(state, "density", (i + 1) % cells));
    }
    /* On a staggered mesh the kinetic energy is that of the edges. */
    assert_near(scalar(state, "energy"), energy, scheme == 3 ? 1e-5 : 1e-14);
    assert_near(scalar(state, "density_variation"), variation, 1e-15);
    assert_near(scalar(state, "mass"), 4, 4e-15);
    assert_near(scalar(state, "momentum"), 0.2, scheme == 4 || scheme == 5 ? 1e-3 : 1e-15);
    baro_destroy(&state);
  }
}

TEST(samples_are_linear_between_centres_and_wrap) {
  for (int scheme = 0; scheme < one_fluid_schemes; ++scheme) {
    baro_state *state = state_from(smooth_case(scheme));
    double *p = field(state, "pressure");
    assert_near(sample(state, "pressure", 1.175), p[3], 1e-15);
    assert_near(sample(state, "pressure", 1.185), 0.8 * p[3] + 0.2 * p[4], 1e-15);
    assert_near(sample(state, "pressure", -4.815), 0.8 * p[3] + 0.2 * p[4], 1e-15);
    assert_near(sample(state, "pressure", 1), 0.5 * (p[0] + p[cells - 1]), 1e-15);
    assert_near(sample(state, "pressure", 3), 0.5 * (p[0] + p[cells - 1]), 1e-15);
    free(p);
    baro_destroy(&state);
  }
}

TEST(a_wall_is_at_rest_and_nothing_lies_beyond_it) {
  for (int scheme = 0; scheme < COUNT(schemes); ++scheme) {
    baro_config *config = smooth_case(scheme);
    amend(config, "boundary = { left.type = \"wall\"; right.type = \"wall\"; };");
    baro_state *state = state_from(config);
    assert_ok(baro_advance(state, 0.2, 0));
    assert_near(sample(state, "velocity", 1), 0, 0);
    assert_near(sample(state, "mass_flow", 3), 0, 0);
    const double x[] = {2, 3.001};
    double values[] = {7, 7};
    assert_fails(baro_sample(state, "density", x, values, 2), BARO_ERROR_ARGUMENT, "3.001");
    assert_near(values[0], 7, 0);
    baro_destroy(&state);
  }
}

TEST(after_a_field_is_set_the_run_goes_on_as_a_new_one) {
  for (int scheme = 0; scheme < one_fluid_schemes; ++scheme) {
    const char *name = scheme == 3 ? "edge_velocity" : "velocity";
    baro_state *state = state_from(smooth_case(scheme));
    assert_ok(baro_advance(state, 0.25, 0));
    double *velocity = field(state, name);
    double density[cells];
    for (int i = 0; i < cells; ++i) density[i] = 1.2 + 0.02 * cos(2 * M_PI * i / 20);
    assert_ok(baro_set_field(state, "density", density, cells));
    assert_at_most(largest_difference(state, "density", density), 1e-15);
    assert_at_most(largest_difference(state, name, velocity), 1e-15);

    baro_config *config = smooth_case(scheme);
    amend(config, "initial.time = 0.25;");
    assert_ok(baro_config_set_array(config, "initial.density", density, cells));
    assert_ok(baro_config_set_array(config, "initial.velocity", velocity, field_size(state, name)));
    baro_state *fresh = state_from(config);
    assert_ok(baro_advance(state, 1, 0));
    assert_ok(baro_advance(fresh, 1, 0));
    assert_ok(baro_get_field(fresh, "density", density, cells));
    assert_at_most(largest_difference(state, "density", density), 1e-14);
    free(velocity);
    baro_destroy(&state);
    baro_destroy(&fresh);
  }
}

TEST(memory_stays_within_its_bound_for_each_cell) {
  enum { many = 40000 };
  for (int scheme = 0; scheme <= COUNT(schemes); ++scheme) {
    const int in_pipe = scheme == COUNT(schemes);
    baro_config *config = smooth_case(in_pipe ? 1 : scheme);
    amend(config, "domain.cells = %d;", many);
    if (in_pipe) assert_ok(baro_config_unset(config, "pipe"));
    if (in_pipe) amend(config, "pipe = { diameter = \"x\"; friction = 1; elevation = \"x\"; };");
    baro_state *state = state_from(config);
    assert_ok(baro_advance(state, 1, 1));
    print_message("%.1f bytes: %s\n", scalar(state, "memory") / many,
                  in_pipe ? "a pipe" : schemes[scheme]);
    assert_at_least(scalar(state, "memory"), 16 * many);
    assert_at_most(scalar(state, "memory"), (scheme < 4 || in_pipe ? 64 : 160) * many);
    baro_destroy(&state);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_listed_name_can_be_read),
      cmocka_unit_test(fields_and_integrals_follow_from_density_and_velocity),
      cmocka_unit_test(samples_are_linear_between_centres_and_wrap),
      cmocka_unit_test(a_wall_is_at_rest_and_nothing_lies_beyond_it),
      cmocka_unit_test(after_a_field_is_set_the_run_goes_on_as_a_new_one),
      cmocka_unit_test(memory_stays_within_its_bound_for_each_cell),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
