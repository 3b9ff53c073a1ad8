/* Each wrong call gets its status and its message, and changes nothing. */
#include "api/schemes.h"

#define assert_null_refused(call) assert_fails(call, BARO_ERROR_ARGUMENT, "null")

TEST(null_pointers_are_refused) {
  baro_config *config = smooth_case(0);
  baro_config *other = NULL;
  baro_state *state = state_from(smooth_case(0));
  baro_state *made = NULL;
  double x[cells] = {2};
  int64_t count = 0;
  char text[8];
  assert_null_refused(baro_config_create(NULL));
  assert_null_refused(baro_config_clone(NULL, &other));
  assert_null_refused(baro_config_clone(config, NULL));
  assert_null_refused(baro_config_read_file(NULL, "a.cfg"));
  assert_null_refused(baro_config_read_file(config, NULL));
  assert_null_refused(baro_config_read_string(NULL, ""));
  assert_null_refused(baro_config_read_string(config, NULL));
  assert_null_refused(baro_config_set_real(NULL, "domain.end", 1));
  assert_null_refused(baro_config_set_real(config, NULL, 1));
  assert_null_refused(baro_config_set_integer(NULL, "threads", 1));
  assert_null_refused(baro_config_set_integer(config, NULL, 1));
  assert_null_refused(baro_config_set_string(NULL, "scheme.name", "roe"));
  assert_null_refused(baro_config_set_string(config, NULL, "roe"));
  assert_null_refused(baro_config_set_string(config, "scheme.name", NULL));
  assert_null_refused(baro_config_set_array(NULL, "domain.edges", x, 2));
  assert_null_refused(baro_config_set_array(config, NULL, x, 2));
  assert_null_refused(baro_config_set_array(config, "domain.edges", NULL, 2));
  assert_null_refused(baro_config_unset(NULL, "domain"));
  assert_null_refused(baro_config_unset(config, NULL));
  assert_null_refused(baro_config_get_real(NULL, "domain.end", x));
  assert_null_refused(baro_config_get_real(config, NULL, x));
  assert_null_refused(baro_config_get_real(config, "domain.end", NULL));
  assert_null_refused(baro_config_get_string(NULL, "initial.density", text, 8, &count));
  assert_null_refused(baro_config_get_string(config, "initial.density", NULL, 8, &count));
  assert_null_refused(baro_config_get_array(NULL, "domain.end", x, 1, &count));
  assert_null_refused(baro_config_get_array(config, "domain.end", NULL, 1, &count));
  assert_null_refused(baro_create(NULL, &made));
  assert_null_refused(baro_create(config, NULL));
  assert_null_refused(baro_clone(NULL, &made));
  assert_null_refused(baro_clone(state, NULL));
  assert_null_refused(baro_step(NULL, 0.1));
  assert_null_refused(baro_advance(NULL, 1, 0));
  assert_null_refused(baro_advance_many(NULL, 1, 1, 0, NULL));
  assert_null_refused(baro_field_size(NULL, "x", &count));
  assert_null_refused(baro_field_size(state, NULL, &count));
  assert_null_refused(baro_field_size(state, "x", NULL));
  assert_null_refused(baro_get_field(NULL, "x", x, cells));
  assert_null_refused(baro_get_field(state, NULL, x, cells));
  assert_null_refused(baro_get_field(state, "x", NULL, cells));
  assert_null_refused(baro_set_field(NULL, "density", x, cells));
  assert_null_refused(baro_set_field(state, NULL, x, cells));
  assert_null_refused(baro_set_field(state, "density", NULL, cells));
  assert_null_refused(baro_sample(NULL, "density", x, x + 1, 1));
  assert_null_refused(baro_sample(state, NULL, x, x + 1, 1));
  assert_null_refused(baro_sample(state, "density", NULL, x, 1));
  assert_null_refused(baro_sample(state, "density", x, NULL, 1));
  assert_null_refused(baro_get_scalar(NULL, "time", x));
  assert_null_refused(baro_get_scalar(state, NULL, x));
  assert_null_refused(baro_get_scalar(state, "time", NULL));
  assert_null_refused(baro_set_scalar(NULL, "threads", 1));
  assert_null_refused(baro_set_scalar(state, NULL, 1));
  assert_null_refused(baro_describe(NULL, text, 8, &count));
  assert_null_refused(baro_describe(state, NULL, 8, &count));
  assert_null_refused(baro_riemann(NULL, 1, 0, 1, 0, x, x + 1, x + 2, 1));
  assert_null_refused(baro_riemann(config, 1, 0, 1, 0, NULL, x + 1, x + 2, 1));
  assert_null_refused(baro_riemann(config, 1, 0, 1, 0, x, NULL, x + 2, 1));
  assert_null_refused(baro_riemann(config, 1, 0, 1, 0, x, x + 1, NULL, 1));
  assert_null_refused(baro_save(NULL, scratch_path("a")));
  assert_null_refused(baro_save(state, NULL));
  assert_null_refused(baro_load(NULL, &made));
  assert_null_refused(baro_load(scratch_path("a"), NULL));
  assert_null(made);
  assert_null(other);
  assert_null(baro_field_name(NULL, 0));
  assert_null(baro_scalar_name(NULL, 0));
  assert_null(baro_warning(NULL, 0));
  assert_string_equal(baro_state_error(NULL), "");
  for (int again = 0; again < 2; ++again) {
    baro_destroy(&state);
    baro_config_destroy(&config);
    assert_null(state);
    assert_null(config);
  }
  baro_destroy(NULL);
  baro_config_destroy(NULL);
}

static void misuse_fields(baro_state *state, const char *density) {
  const int argument = BARO_ERROR_ARGUMENT;
  double values[cells + 1];
  for (int i = 0; i <= cells; ++i) values[i] = 1;
  assert_fails(baro_get_field(state, "density", values, cells + 1), argument, "has 40 values");
  assert_fails(baro_get_field(state, "edges", values, cells), argument, "has 41 values");
  assert_fails(baro_get_field(state, "x", values, -1), argument, "-1");
  assert_fails(baro_get_field(state, "densty", values, cells), argument, "\"density\"?");
  assert_fails(baro_get_field(state, "", values, cells), argument, "no field");
  assert_fails(baro_set_field(state, density, values, cells - 1), argument, "has 40 values");
  assert_fails(baro_set_field(state, "x", values, cells), argument, "can't be set");
  assert_fails(baro_get_scalar(state, "Mass", values), argument, "\"mass\"?");
  assert_fails(baro_set_scalar(state, "time", 1), argument, "can't be set");
  assert_fails(baro_set_scalar(state, "threads", 1.5), argument, "whole number");
  assert_fails(baro_set_scalar(state, "threads", -1), argument, "whole number");
  for (int i = 0; i <= cells; ++i) assert_near(values[i], 1, 0);

  const double faults[] = {NAN, INFINITY, -1};
  for (int k = 0; k < COUNT(faults); ++k) {
    values[cells - 2] = faults[k];
    assert_fails(baro_set_field(state, density, values, cells), argument, "38");
  }
  values[1] = NAN;
  assert_fails(baro_sample(state, "density", values, values + 2, 2), argument, "x[1]");
  assert_near(values[2], 1, 0);
}

static void misuse_clock(baro_state *state) {
  const double steps[] = {0, -0.01, NAN, INFINITY};
  for (int k = 0; k < COUNT(steps); ++k) {
    assert_fails(baro_step(state, steps[k]), BARO_ERROR_ARGUMENT, "positive and finite");
  }
  assert_fails(baro_step(state, 1e-30), BARO_ERROR_ARGUMENT, "too small to change the time");
  assert_fails(baro_advance(state, 0.05, 0), BARO_ERROR_ARGUMENT, "in the past");
  assert_fails(baro_advance(state, NAN, 0), BARO_ERROR_ARGUMENT, "finite");
  assert_fails(baro_advance(state, INFINITY, 1), BARO_ERROR_ARGUMENT, "finite");
  assert_fails(baro_advance(state, 1, -1), BARO_ERROR_ARGUMENT, "max_steps");
}

TEST(a_refused_call_leaves_the_state_as_it_was) {
  for (int scheme = 0; scheme < COUNT(schemes); ++scheme) {
    baro_state *state = state_from(smooth_case(scheme));
    baro_state *copy = NULL;
    assert_ok(baro_advance(state, 0.1, 0));
    assert_ok(baro_clone(state, &copy));
    misuse_fields(state, settable_density(scheme));
    misuse_clock(state);
    if (scheme < stepped_one_fluid_schemes) {
      const double dt = 5 * scalar(state, "stable_dt");
      assert_fails(baro_step(state, dt), BARO_ERROR_UNSTABLE, "from t = 0.1 is too long");
      assert_non_null(strstr(baro_state_error(state), " at x = "));
    }
    assert_same_bits(state, copy);
    assert_ok(baro_advance(state, 0.3, 0));
    assert_ok(baro_advance(copy, 0.3, 0));
    assert_string_equal(baro_state_error(state), "");
    assert_same_bits(state, copy);
    baro_destroy(&state);
    baro_destroy(&copy);
  }
}

TEST(what_belongs_to_another_scheme_names_it) {
  baro_state *state = state_from(smooth_case(1));
  double values[cells + 1];
  const int unsupported = BARO_ERROR_UNSUPPORTED;
  assert_fails(baro_get_field(state, "forward", values, cells), unsupported, "\"two-scale\"");
  assert_fails(baro_get_field(state, "edge_velocity", values, cells + 1), unsupported, "kinetic");
  assert_fails(baro_get_scalar(state, "hoff_1", values), unsupported, "two-fluid");
  baro_destroy(&state);
}

TEST(a_state_that_overflows_is_refused) {
  for (int scheme = 0; scheme < COUNT(schemes); ++scheme) {
    baro_config *config = smooth_case(scheme);
    baro_state *state = NULL;
    amend(config, "initial.velocity = \"1e308*sin(pi*x)\";");
    int status = baro_create(config, &state);
    if (status == BARO_OK) status = baro_advance(state, 1, 100);
    print_message("%s %s\n", schemes[scheme], baro_last_error());
    assert_true(status == BARO_ERROR_CONFIG || status == BARO_ERROR_UNSTABLE);
    baro_destroy(&state);
    baro_config_destroy(&config);
  }
}

TEST(text_is_cut_to_fit_and_its_length_reported) {
  baro_state *state = state_from(smooth_case(1));
  int64_t length = 0;
  int64_t again = 0;
  char text[8] = "xxxxxxx";
  assert_ok(baro_describe(state, NULL, 0, &length));
  assert_ok(baro_describe(state, text, 5, &again));
  assert_true(length > 100 && again == length);
  assert_int_equal(strlen(text), 4);
  assert_int_equal(text[5], 'x');
  baro_destroy(&state);
}

TEST(every_status_has_a_name) {
  assert_string_equal(baro_status_name(BARO_OK), "BARO_OK");
  assert_string_equal(baro_status_name(BARO_ERROR_UNSTABLE), "BARO_ERROR_UNSTABLE");
  assert_string_equal(baro_status_name(BARO_ERROR_INTERNAL), "BARO_ERROR_INTERNAL");
  assert_non_null(baro_status_name(-1));
  assert_non_null(baro_status_name(8));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(null_pointers_are_refused),
      cmocka_unit_test(a_refused_call_leaves_the_state_as_it_was),
      cmocka_unit_test(what_belongs_to_another_scheme_names_it),
      cmocka_unit_test(a_state_that_overflows_is_refused),
      cmocka_unit_test(text_is_cut_to_fit_and_its_length_reported),
      cmocka_unit_test(every_status_has_a_name),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
