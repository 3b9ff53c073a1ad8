/* Data files as people save them. */
#include "input/cases.h"

#define FROM_FILE DOMAIN GAS "initial.density.file = \"%s\";"

/* The density is 1.5 at x = 0, 2.5 at 0.5 and 0.5 at 1. */
static void assert_reads_as_the_sample(const char *path) {
  baro_state *state = make_state(FROM_FILE, path);
  assert_near(largest_difference(state, "density", (double[]){1.75, 2.25, 2, 1}), 0, 0);
  baro_destroy(&state);
}

TEST(every_form_gives_the_same_values) {
  const char *forms[] = {
      "x,density\n0,1.5\n0.5,2.5\n1,0.5\n",
      "x, density\r\n0, 1.5\r\n0.5, 2.5\r\n1, 0.5",
      "x\tdensity\r0\t1.5\r0.5\t2.5\r1\t0.5\r",
      "x,density\r\r\n0,1.5\r\r\n0.5,2.5\r\r\n1,0.5\r\r\n",
      "   x    density\n  0.0   1.5\n  0.5 \t 2.5\n  1.0   0.5  \n",
      "x\tdensity\n0\t\t1.5\n0.5\t2.5\n1\t\t0.5\n",
      "x;density\n0;1,5\n0,5;2,5\n1;0,5\n",
      "x;density\n0;1,500\n0,500;2,500\n1;0,500\n",
      "sep=;\nx;density;\n0;1.5;\n0.5;2.5;\n1;0.5;\n",
      "x\tdensity\n0\t1,5\n0,5\t2,5\n1\t0,5\n",
      "x density\n0,0 1,5\n0,5 2,5\n1,0 0,5\n",
      "x|density\n0|1.5\n0.5|2.5\n1|0.5\n",
      "\xEF\xBB\xBFX,Density\n0,1.5\n0.5,2.5\n1,0.5\n",
      "Essai \xE0 20 \xB0\x43\nx,density\n0,\xA0\x31.5\n0.5,2.5\n1,0.5\n",
      "x,density\n\u22120,1.5\u00A0\n0.5,2.5\n1,5e\u22121\n",
      "# x density\n0.000e+00 1.500e+00\n5.000e-01 2.500e+00\n1.000e+00 5.000e-01\n",
      "# x density\n0,1.5\n0.5,2.5\n1,0.5\n",
      "#x,density\n0 1.5\n0.5 2.5\n1 0.5\n",
      "# x density\n# density against x from run 3\n0 1.5\n0.5 2.5\n\n\n1 0.5\n",
      "# columns: x density\n0 1.5 # inlet\n% middle\n0.5 2.5\n! end\n1 0.5\n// done",
      "# 1:x 2:density\n0 1.5\n0.5 2.5\n1 0.5\n",
      "x,density\n# density x\n0,1.5 # inlet, cold\n0.5,2.5\n1,0.5\n",
      "density against x,\nRun 3,\n2024,12\x61,b\n,\n\nx,density\n,\n0,1.5\n0.5,2.5\n,\n1,0.5\n,\n",
      "3 2\nx density\n0 1.5\n0.5 2.5\n1 0.5\n",
      "\"x\",\"density\"\n\"0\",\"1.5\"\n\"0.5\",\"2.5\"\n\"1\",\"0.5\"\n",
      "\"x\",\"density\"\n\"0\",\"1,5\"\n\"0,5\",\"2,5\"\n\"1\",\"0,5\"\n",
      ",note,density,x\n0,\"a, \"\"b\"\"; c\",1.5,0\n1,,2.5,0.5\n2,it's #2,0.5,1\n",
      "x,\"density\n(kg/m3)\",note\n0,1.5,\"two\nlines\"\n0.5,2.5,\n1,0.5,\n",
      "x,density,note\n0,1.5,\"\n0.5,2.5,\"\n1,0.5,2\"\n",
      "x,density,note\n0,1.5,\n0.5,2.5,nan\n1,0.5,\n",
      "x density\n0.0D0 1.5D+00\n5.0d-1 +2.5\n1. .5\n",
      "x density\n0.1000-100 1.5\n0.5 0.2500+001\n1 0.5\n",
      "x [m],density (kg/m3)\n0,1.5\n0.5,2.5\n1,0.5\n",
      "x (m)  density (kg m-3)\n0 1.5\n0.5 2.5\n1 0.5\n",
      "x,density\nm,kg/m3\n0,1.5\n0.5,2.5\n1,0.5\n",
      "X,x,DENSITY\n9,0,1.5\n9,0.5,2.5\n9,1,0.5\n"};
  for (int i = 0; i < COUNT(forms); ++i)
    assert_reads_as_the_sample(scratch_text("a.csv", forms[i]));
  for (int form = 0; form < 4; ++form) {
    assert_reads_as_the_sample(utf16_file("a.csv", forms[1], form / 2, form % 2));
  }
}

TEST(thousands_separators_are_read_where_the_file_settles_them) {
  const char *forms[] = {
      "x,density\n0.125,\"1,500\"\n0.375,\"2,500.5\"\n0.625,\"1,000,000\"\n0.875,1.500\n",
      "x;density\n0,125;1.500\n0,375;2.500,5\n0,625;1.000.000\n0,875;1,500\n",
      "x;density\n0,125;1\u202F500\n0,375;2 500,5\n0,625;1 000 000\n0,875;1,500\n",
      "x;density\n0.125;1'500\n0.375;2'500.5\n0.625;1'000'000\n0.875;1.500\n"};
  for (int i = 0; i < COUNT(forms); ++i) {
    baro_state *state = make_state(FROM_FILE, scratch_text("a.csv", forms[i]));
    assert_near(largest_difference(state, "density", (double[]){1500, 2500.5, 1e6, 1.5}), 0, 0);
    baro_destroy(&state);
  }
}

TEST(a_column_is_named_in_any_encoding) {
  const char *forms[] = {"x,\u00B5\u20AC\n0,3\n1,3\n", "x,\xB5\x80\n0,3\n1,3\n"};
  for (int i = 0; i < COUNT(forms); ++i) {
    baro_state *state = make_state(FROM_FILE "initial.density.column = \"\u00B5\u20AC\";",
                                   scratch_text("a.csv", forms[i]));
    assert_near(field_at(state, "density", 0), 3, 0);
    baro_destroy(&state);
  }
}

TEST(faults_are_named_with_the_file_and_line) {
  const Refusal rows[] = {
      {"", "a.csv:1: the file is empty"},
      {"0,1\n1,1\n", "a.csv:1: there is no header"},
      {"Title\nx,densty\n0,1\n1,1\n", "a.csv:2: there is no column \"density\""},
      {"# pos density\n0 1\n1 1\n", "a.csv:1: there is no column \"x\""},
      {"x,density,density\n0,1,1\n1,1,1\n", "a.csv:1: the column \"density\" is ambiguous"},
      {"x,density\n", "a.csv:1: there are no rows"},
      {"x,density\r\n0,1\r\n\r\n0.5,\r\n1,1\r\n",
       "a.csv:4: the cell in the column \"density\" is empty"},
      {"x,density,a\n0,1,\"b\nc\"\n1,,\n", "a.csv:4: the cell"},
      {"x,density\n,1\n0,1\n1,1\n", "a.csv:2: the cell in the column \"x\" is empty"},
      {"x\tdensity\tu\n0\t\t1\n1\t1\t1\n", "a.csv:2: the cell in the column \"density\" is empty"},
      {"x density u\n0 1 1\n1 1\n", "a.csv:3: the row \"1 1\" has 2 cells"},
      {"x,density\n0,1\n0,5,1,5\n1,1\n", "a.csv:3: the row \"0,5,1,5\" has 4 cells"},
      {"x,density\n0,1\n0.5,NaN\n1,1\n", "a.csv:3: the cell in the column \"density\" is \"NaN\""},
      {"x,density\nnan,nan\n0,1\n1,1\n", "a.csv:2: the cell"},
      {"x,density\n0,1\n#N/A,1\n1,1\n", "a.csv:3: the cell in the column \"x\" is \"#N/A\""},
      {"x,density\n0,1\n1,1e999\n", "a.csv:3: the cell"},
      {"x,density\n0,1\n1,5 %\n", "a.csv:3: the cell"},
      {"x,density\n0,1\n1,5!\n", "a.csv:3: the cell"},
      {"x density\n0 1\n1 5 %\n", "a.csv:3: the row"},
      {"x,density\n0,1\n1,\"1\n", "a.csv:3: the cell"},
      {"x;density\n0;1\n1;1.23,5\n", "a.csv:3: the cell"},
      {"x;density\n0;0,5\n1;1,234,567\n", "is ambiguous"},
      {"x\n0\n1\n", "a.csv:1: there is no column \"density\""},
      {"x;density\n0;1,5\n1;1.234\n", "a.csv:3: \"1.234\" is ambiguous"},
      {"x;density\n0;998\n1;1.001\n", "a.csv:3: \"1.001\" is ambiguous"},
      {"x,density\n0,998\n1,\"1,001\"\n", "a.csv:3: \"1,001\" is ambiguous"},
      {"x,density\n0,1\n0.7,1\n# late\n0.6,1\n1,1\n", "a.csv:5 (row 3): x must be increasing"},
      {"time,x,density\n0,0,1\n0,1,1\n1,0,1\n1,1,1\n", "several frames"},
      {"x,density\n0.13,1\n1,1\n", "a.csv:2 (row 1): the data start at x = 0.13, but must reach"},
      {"x,density\n0,1\n0.87,1\n", "a.csv:3 (row 2): the data end at x = 0.87, but must reach"}};
  for (int i = 0; i < COUNT(rows); ++i) {
    assert_fails(try_case(FROM_FILE, scratch_text("a.csv", rows[i].text)), BARO_ERROR_CONFIG,
                 rows[i].words);
  }
  assert_fails(try_case(DOMAIN AT_REST "fluid = { law = \"table\"; file = \"%s\"; };",
                        scratch_text("law.csv", "density,pressure\n\n1,1\n2,3\n3,2\n")),
               BARO_ERROR_CONFIG, "law.csv:5 (row 3): pressure must be increasing");
}

TEST(tables_and_signals_match_their_arrays) {
  const char *rest = DOMAIN AT_REST
      "fluid.law = \"table\"; boundary = { left.type = \"wall\"; right.type = \"velocity\"; };";
  const char *path =
      scratch_text("a.txt", "Time;Speed;Pressure;Density\n0;0;1;0,5\n0,1;0,2;2;1\n0,3;-0,1;5;2\n");
  baro_state *states[] = {
      make_state(
          "%s fluid.file = \"%s\"; boundary.right.value = { file = \"%s\"; column = \"speed\"; };",
          rest, path, path),
      make_state("%s fluid.density = [0.5, 1, 2]; fluid.pressure = [1, 2, 5];"
                 "boundary.right.value = { time = [0, 0.1, 0.3]; value = [0, 0.2, -0.1]; };",
                 rest)};
  for (int i = 0; i < 2; ++i) assert_ok(baro_advance(states[i], 0.5, 0));
  assert_same_bits(states[0], states[1]);
  assert_near(sample(states[0], "velocity", 1), -0.1, 1e-14);
  for (int i = 0; i < 2; ++i) baro_destroy(&states[i]);
}

TEST(pressures_and_diameters_are_interpolated_as_given) {
  const char *path = scratch_text("cone.csv", "x,pressure,diameter\n0,1,1\n1,9,3\n2,-1,-1\n");
  baro_state *state = make_state(DOMAIN GAS
                                 "initial = { pressure.file = \"%s\"; velocity = 1; };"
                                 "pipe.diameter.file = \"%s\";",
                                 path, path);
  assert_near(field_at(state, "density", 1), 2, 1e-15);
  assert_near(field_at(state, "mass_flow", 1), 2 * M_PI / 4 * 1.75 * 1.75, 1e-14);
  baro_destroy(&state);
}

static void assert_taken_unchanged(int cells, const char *x_format) {
  const char *path = scratch_path("frame.csv");
  FILE *file = fopen(path, "w");
  assert_non_null(file);
  fputs("time,x,density\n", file);
  double *density = malloc(cells * sizeof(double));
  uint64_t seed = 5;
  for (int i = 0; i < cells; ++i) {
    density[i] = random_between(&seed, 0.1, 1000);
    fprintf(file, x_format, (i + 0.5) / cells);
    fprintf(file, "%.17g\n", density[i]);
  }
  assert_int_equal(fclose(file), 0);
  baro_config *config = make_config(FROM_FILE, path);
  assert_ok(baro_config_set_integer(config, "domain.cells", cells));
  baro_state *state = state_from(config);
  assert_near(largest_difference(state, "density", density), 0, 0);
  baro_destroy(&state);
  free(density);
}

TEST(values_at_the_centres_are_taken_unchanged) {
  assert_taken_unchanged(1, "2.5,%.17g,");
  assert_taken_unchanged(77, "2.5,%g,");
  assert_taken_unchanged(1000000, "2.5,%.17g,");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_form_gives_the_same_values),
      cmocka_unit_test(thousands_separators_are_read_where_the_file_settles_them),
      cmocka_unit_test(a_column_is_named_in_any_encoding),
      cmocka_unit_test(faults_are_named_with_the_file_and_line),
      cmocka_unit_test(tables_and_signals_match_their_arrays),
      cmocka_unit_test(pressures_and_diameters_are_interpolated_as_given),
      cmocka_unit_test(values_at_the_centres_are_taken_unchanged)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
