/* The resolved case: its defaults, reading it back, and keeping it in a checkpoint. */
#include <unistd.h>

#include "input/cases.h"

static char *description(const baro_state *state) {
  int64_t length = 0;
  assert_ok(baro_describe(state, NULL, 0, &length));
  char *text = malloc(length + 1);
  assert_ok(baro_describe(state, text, length + 1, NULL));
  return text;
}

static baro_config *described(const baro_state *state) {
  char *text = description(state);
  baro_config *config = make_config(" ");
  assert_ok(baro_config_read_string(config, text));
  free(text);
  return config;
}

static baro_state *reloaded(const baro_state *state) {
  baro_state *loaded = NULL;
  assert_ok(baro_save(state, scratch_path("state.baro")));
  assert_ok(baro_load(scratch_path("state.baro"), &loaded));
  return loaded;
}

/* Destroys the copy. */
static void assert_same_case(const baro_state *state, baro_state *copy) {
  char *texts[] = {description(state), description(copy)};
  assert_string_equal(texts[0], texts[1]);
  baro_state *original = NULL;
  assert_ok(baro_clone(state, &original));
  assert_ok(baro_advance(original, 0.5, 5));
  assert_ok(baro_advance(copy, 0.5, 5));
  assert_same_bits(original, copy);
  baro_destroy(&original);
  baro_destroy(&copy);
  free(texts[0]);
  free(texts[1]);
}

TEST(defaults_follow_the_scheme) {
  const struct {
    const char *change;
    double order, cfl;
  } rows[] = {{" ", 2, 0.9},
              {"scheme.name = \"kinetic\";", 1, 0.4},
              {"scheme.name = \"two-scale\";", 2, 0.9},
              {"scheme = { name = \"two-scale\"; evolution = \"roe\"; };", 1, 0.9},
              {"scheme = { name = \"two-scale\"; reference_density = 1; };", 1, 0.9},
              {"scheme = { name = \"two-scale\"; reference_density = 1; order = 2; };", 2, 0.9},
              {"scheme.name = \"two-scale\"; fluid = { law = \"table\"; density = [0.5, 2]; "
               "pressure = [1, 2]; };",
               1, 0.9}};
  for (int i = 0; i < COUNT(rows); ++i) {
    baro_config *config = make_config(SMALL_CASE);
    amend(config, "%s", rows[i].change);
    baro_state *state = state_from(config);
    config = described(state);
    assert_near(real_at(config, "scheme.order"), rows[i].order, 0);
    assert_near(real_at(config, "scheme.cfl"), rows[i].cfl, 0);
    assert_near(real_at(config, "initial.velocity"), 0, 0);
    baro_config_destroy(&config);
    baro_destroy(&state);
  }
}

TEST(a_description_and_a_checkpoint_give_the_same_case) {
  const char *cases[] = {
      "parameters = { b = \"1/3\"; a = \"b*pi\"; }; domain = { start = \"-b\"; end = \"a\"; cells "
      "= 9; };"
      "fluid = { kappa = \"1/a\"; gamma = 1.4; vapour_pressure = 1e-300; };"
      "initial = { density = \"2 +\n\tsin(a*x)\"; time = \"b/7\"; }; threads = 1;"
      "run = { until = \"a\"; fields = [\"a\\\"b\", \"\\\\\"]; probes = []; };",
      "domain.edges = [0, \"1/3\", 0.5, 1]; scheme.name = \"kinetic\";" GAS
      "initial = { pressure = [1, \"4/3\", 2]; velocity = [0, -0.0, 1e-20, 0.1]; };"
      "boundary = { left.type = \"open\"; right = { type = \"velocity\";"
      "  value = { time = [0, \"1/30\"]; value = [0, 0.1]; }; }; };",
      "domain.edges = [0, 0.1, 0.2, 0.3]; scheme.name = \"two-scale\"; pipe.diameter = 0.3;"
      "fluid = { law = \"table\"; density = [0.5, 1, 2]; pressure = [1, 2, 5]; };"
      "initial.density = [1, 1.01, 1];",
      DOMAIN
      "fluid = { law = \"tait\"; gamma = 7; reference_density = 1; reference_pressure = 0;"
      "  reference_sound_speed = 9; }; initial.hydrostatic = { x = 1; pressure = 1; };"
      "pipe = { diameter = [1, 1.1, 1.2, 1.1, 1]; elevation = \"x/3\"; friction = 0.02; };"
      "boundary = { left.type = \"wall\"; right = { type = \"pressure\"; value = \"1 + t\"; }; };",
      DOMAIN TWO_FLUIDS "initial.velocity = \"sin(2*pi*x)\"; scheme.functionals = \"on\";"};
  for (int i = 0; i < COUNT(cases); ++i) {
    baro_state *state = make_state("%s", cases[i]);
    assert_same_case(state, state_from(described(state)));
    assert_same_case(state, reloaded(state));
    baro_destroy(&state);
  }
}

TEST(a_checkpoint_needs_none_of_the_data_files) {
  const char *path = scratch_text("a \"b\" \\; \xE9 \u00E9.csv",
                                  "x,time,density,pressure,area,value\n"
                                  "0,0,1,1,1,0\n0.5,0.1,1.5,2,1.2,0.1\n1,1,3,9,1,0\n");
  baro_config *config = make_config(
      DOMAIN
      "fluid.law = \"table\"; boundary = { left.type = \"wall\"; right.type = \"velocity\"; };");
  const char *keys[] = {"fluid.file", "initial.density.file", "pipe.area.file",
                        "boundary.right.value.file"};
  for (int i = 0; i < COUNT(keys); ++i) assert_ok(baro_config_set_string(config, keys[i], path));
  baro_state *state = state_from(config);
  assert_same_case(state, state_from(described(state)));
  assert_int_equal(unlink(path), 0);
  baro_state *loaded = reloaded(state);
  assert_same_case(state, reloaded(loaded));
  assert_same_case(state, loaded);
  baro_destroy(&state);
}

TEST(a_long_initial_array_is_not_kept) {
  enum { cells = 100000 };
  static double velocity[cells] = {0.1};
  baro_config *config = make_config(SMALL_CASE);
  assert_ok(baro_config_set_integer(config, "domain.cells", cells));
  baro_state *without = NULL;
  assert_ok(baro_create(config, &without));
  assert_ok(baro_config_set_array(config, "initial.velocity", velocity, cells));
  baro_state *state = state_from(config);
  assert_at_most(scalar(state, "memory"), scalar(without, "memory") + 1000);
  assert_same_case(state, reloaded(state));
  baro_destroy(&without);

  /* Its description must not pass for a case at rest. */
  config = described(state);
  assert_fails(baro_create(config, &without), BARO_ERROR_CONFIG, "initial.velocity has 0 values");
  baro_config_destroy(&config);
  baro_destroy(&state);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(defaults_follow_the_scheme),
      cmocka_unit_test(a_description_and_a_checkpoint_give_the_same_case),
      cmocka_unit_test(a_checkpoint_needs_none_of_the_data_files),
      cmocka_unit_test(a_long_initial_array_is_not_kept)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
