/* What all three variants promise. */
#include "cases.h"

static const char *const fields[] = {"density", "velocity", "forward", "backward"};

TEST(walls_are_the_mirrored_periodic_flow) {
  enum { MOST = 700 };
  const int sizes[] = {1, 2, 3, 37, MOST};
  uint64_t seed = 6;
  for (int trial = 0; trial < VARIANTS * COUNT(sizes); ++trial) {
    const int cells = sizes[trial / VARIANTS];
    const char *scheme = variant(trial % VARIANTS);
    double density[2 * MOST], velocity[2 * MOST];
    for (int i = 0; i < cells; ++i) {
      density[i] = density[2 * cells - 1 - i] =
          random_between(&seed, 0.99, 1.01) + 0.01 * i / cells;
      velocity[i] = random_between(&seed, 0, 0.5);
      velocity[2 * cells - 1 - i] = -velocity[i];
    }
    baro_state *tube =
        state_with(listed_config(scheme, 300, 2, 1, cells, density, velocity), WALLS);
    baro_state *ring = state_from(listed_config(scheme, 300, 2, 2, 2 * cells, density, velocity));
    const double mass = scalar(tube, "mass");
    assert_ok(baro_advance(tube, 0.37, 0));
    assert_ok(baro_advance(ring, 0.37, 0));
    for (int i = 0; i < COUNT(fields); ++i) {
      double *expected = field(ring, fields[i]);
      assert_at_most(largest_difference(tube, fields[i], expected), 1e-11);
      free(expected);
    }
    assert_near(scalar(tube, "mach"), scalar(ring, "mach"), 1e-13);
    assert_near(scalar(tube, "shock_time") / scalar(ring, "shock_time"), 1, 1e-11);
    assert_near(scalar(tube, "mass"), mass, 1e-15);
    assert_near(sample(tube, "velocity", 0), 0, 0);
    baro_destroy(&tube);
    baro_destroy(&ring);
  }
}

TEST(a_closed_tube_of_water_rings_at_its_pitch) {
  for (int index = 0; index < VARIANTS; ++index) {
    baro_state *state = make_state(
        "domain = { start = 5; end = 8; cells = 200; }; fluid = { law = \"tait\"; gamma = 7.15;"
        "reference_density = 1000; reference_pressure = 1e5; reference_sound_speed = 1500; };"
        "initial = { density = 1000; velocity = \"1e-3*sin(pi*(x - 5)/3)\"; time = -2; };" WALLS
        "%s",
        variant(index));
    assert_near(scalar(state, "mach") * 1500 / 1e-3, 1, 1e-4);
    assert_near((scalar(state, "shock_time") + 2) * 4.075 * 0.5e-3 * M_PI / 3, 1, 1e-4);
    assert_ok(baro_advance(state, -2 + 10.25 * 6 / 1500, 0));
    /* Joukowsky: a quarter period on, the flow has stopped and the ends bear rho c u. */
    assert_near(sample(state, "velocity", 6.5), 0, 1e-6);
    assert_near(sample(state, "pressure", 8) - 1e5, 1500, 0.5);
    baro_destroy(&state);
  }
}

TEST(reports_the_mach_number_and_the_shock_time) {
  for (int index = 0; index < VARIANTS; ++index) {
    baro_state *state = state_from(paper_config(variant(index), 1e-5, 1, 1024));
    assert_near(scalar(state, "mach") / 1e-5, sqrt(0.5), 1e-4);
    assert_ok(baro_advance(state, 100, 0));
    assert_near(scalar(state, "shock_time"), sqrt(8), 1e-4);
    assert_near(scalar(state, "mach") / 1e-5, 2 * M_PI / (100 + sqrt(8)), index == 0 ? 0.02 : 2e-4);
    baro_destroy(&state);
  }
}

TEST(a_uniform_flow_stays_as_it_is) {
  for (int trial = 0; trial < 2 * VARIANTS; ++trial) {
    const double wind = trial < VARIANTS ? 0 : 0.7;
    baro_state *state = make_state(
        "domain = { end = 1; cells = 7; }; fluid = { kappa = 2; gamma = 1.4; };"
        "initial = { density = 0.3; velocity = %g; }; %s",
        wind, variant(trial % VARIANTS));
    assert_ok(baro_advance(state, wind == 0 ? 1e308 : 5, 0));
    assert_near(field_at(state, "density", 3), 0.3, 0);
    assert_near(field_at(state, "velocity", 3), wind, 0);
    assert_near(scalar(state, "mach"), 0, 0);
    assert_true(isinf(scalar(state, "shock_time")));
    baro_destroy(&state);
  }
}

static void set_and_compare(const char *scheme, const char *ends, int set) {
  enum { CELLS = 90 };
  baro_state *state = state_with(paper_config(scheme, 0.0625, 2, CELLS), ends);
  assert_ok(baro_advance(state, 0.7, 0));
  double *values[] = {field(state, "density"), field(state, "velocity")};
  for (int i = 0; i < CELLS; ++i) values[set][i] *= 1.02 + 0.01 * sin(0.3 * i);
  assert_ok(baro_set_field(state, fields[set], values[set], CELLS));
  assert_at_most(largest_difference(state, "density", values[0]), 1e-15);
  assert_at_most(largest_difference(state, "velocity", values[1]), 5e-15);

  baro_config *config = listed_config(scheme, 128, 2, 2 * M_PI, CELLS, values[0], values[1]);
  amend(config, "initial = { time = 0.7; };");
  baro_state *fresh = state_with(config, ends);
  assert_ok(baro_advance(state, 2, 0));
  assert_ok(baro_advance(fresh, 2, 0));
  for (int i = 0; i < COUNT(fields); ++i) assert_near(mean_gap(state, fresh, fields[i]), 0, 0);
  assert_near(scalar(state, "shock_time"), scalar(fresh, "shock_time"), 0);
  free(values[0]);
  free(values[1]);
  baro_destroy(&state);
  baro_destroy(&fresh);
}

TEST(a_field_set_reads_back_and_runs_on_as_a_new_state) {
  for (int trial = 0; trial < 4 * VARIANTS; ++trial) {
    set_and_compare(variant(trial / 4), trial & 1 ? WALLS : "", trial / 2 % 2);
  }
}

TEST(a_restart_gives_the_same_bits) {
  for (int trial = 0; trial < 6 * VARIANTS; ++trial) {
    const int stage = trial / 2 % 3;
    baro_state *state =
        state_with(paper_config(variant(trial / 6), 0.3, 1.4, 77), trial & 1 ? WALLS : "");
    if (stage > 0) assert_ok(baro_advance(state, 1.1, 0));
    if (stage > 1) {
      double *velocity = field(state, "forward");
      assert_ok(baro_set_field(state, "velocity", velocity, 77));
      assert_ok(baro_advance(state, 1.3, 0));
      free(velocity);
    }
    baro_state *loaded = NULL;
    assert_ok(baro_save(state, scratch_path("two-scale.ckpt")));
    assert_ok(baro_load(scratch_path("two-scale.ckpt"), &loaded));
    assert_same_bits(state, loaded);
    assert_int_equal(baro_warning(state, 0) != NULL, baro_warning(loaded, 0) != NULL);
    assert_ok(baro_advance(state, 9, 0));
    assert_ok(baro_advance(loaded, 9, 0));
    assert_same_bits(state, loaded);
    baro_destroy(&state);
    baro_destroy(&loaded);
  }
}

TEST(any_thread_count_gives_the_same_bits_in_160_bytes_a_cell) {
  enum { CELLS = 20011 };
  static double density[CELLS], velocity[CELLS];
  uint64_t seed = 7;
  fill_randomly(&seed, 0.99, 1.01, CELLS, density);
  fill_randomly(&seed, -1, 1, CELLS, velocity);
  for (int trial = 0; trial < 2 * VARIANTS; ++trial) {
    baro_state *one =
        state_with(listed_config(variant(trial / 2), 1e4, 1.4, 1, CELLS, density, velocity),
                   trial & 1 ? WALLS "threads = 1;" : "threads = 1;");
    baro_state *many = NULL;
    assert_ok(baro_clone(one, &many));
    const int threads[] = {2, 3, 7};
    for (int i = 0; i < COUNT(threads); ++i) {
      /* Young noise has the most shocks, and each takes memory. */
      assert_ok(baro_set_scalar(many, "threads", threads[i]));
      assert_ok(baro_advance(one, pow(100, i - 4), 0));
      assert_ok(baro_advance(many, pow(100, i - 4), 0));
      assert_near(mean_gap(one, many, "density") + mean_gap(one, many, "velocity"), 0, 0);
      assert_at_most(scalar(one, "memory") / CELLS, 160);
    }
    assert_same_bits(one, many);
    baro_destroy(&one);
    baro_destroy(&many);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(walls_are_the_mirrored_periodic_flow),
      cmocka_unit_test(a_closed_tube_of_water_rings_at_its_pitch),
      cmocka_unit_test(reports_the_mach_number_and_the_shock_time),
      cmocka_unit_test(a_uniform_flow_stays_as_it_is),
      cmocka_unit_test(a_field_set_reads_back_and_runs_on_as_a_new_state),
      cmocka_unit_test(a_restart_gives_the_same_bits),
      cmocka_unit_test(any_thread_count_gives_the_same_bits_in_160_bytes_a_cell),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
