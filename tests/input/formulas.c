/* Formulas against C's own arithmetic, and what muparser alone would misread. */
#include <pthread.h>

#include "input/cases.h"

static int evaluate(const char *formula, double *value) {
  baro_config *config = make_config("parameters = { eps = 0.25; gamma = 3; min = 5; };");
  assert_ok(baro_config_set_string(config, "a", formula));
  const int status = baro_config_get_real(config, "a", value);
  baro_config_destroy(&config);
  return status;
}

static double value_of(const char *formula) {
  double value = NAN;
  assert_ok(evaluate(formula, &value));
  return value;
}

TEST(operators_and_spellings) {
  const struct {
    const char *text;
    double value;
  } rows[] = {{"pi", M_PI},
              {"_pi", M_PI},
              {"2·π", 2 * M_PI},
              {"PI", M_PI},
              {"_e", M_E},
              {"2**3", 8},
              {"1d-3", 1e-3},
              {"SQRT (4)", 2},
              {"-2^2", -4},
              {"2^3^2", 512},
              {"2^-1*4", 2},
              {"8/4/2", 1},
              {"1 - -1", 2},
              {"+1", 1},
              {"\u22121", -1},
              {"gamma*eps^2", 0.1875},
              {"min(min, 7, 6)", 5},
              {"max(1,5)", 5},
              {"avg(1, 2, 6)", 3},
              {"sum(1, 2, 6)", 9},
              {"0.5 && 0.5", 1},
              {"0 || 0.5", 1},
              {"1 < 2 && 2 <= 1", 0},
              {"1 != 2", 1},
              {"1 /= 1", 0},
              {"(1 < 2) == 1", 1},
              {"0 ? 1 : 0 ? 2 : 3", 3},
              {"1 ? 0 ? 1 : 2 : 3", 2},
              {"1 > 0 ? 1 : 1/0", 1},
              {"max(0 ? 1 : 2, 1 ? 0 : 9)", 2},
              {"mod(7, 4)", 3},
              {"pow(2, 5)", 32},
              {"sign(-3)", -1},
              {"rint(1.6) + floor(1.6) + ceil(1.1) + abs(-1)", 6}};
  for (int i = 0; i < COUNT(rows); ++i) assert_near(value_of(rows[i].text), rows[i].value, 0);
  assert_near(value_of("atan2(1, 2)"), atan2(1, 2), 1e-15);
  assert_near(value_of("acosh(2)"), acosh(2), 1e-15);
}

TEST(functions_are_those_of_c) {
  const struct {
    const char *name;
    double (*function)(double);
  } rows[] = {{"sin", sin},     {"cos", cos},   {"tan", tan},   {"asin", asin}, {"acos", acos},
              {"atan", atan},   {"sinh", sinh}, {"cosh", cosh}, {"tanh", tanh}, {"asinh", asinh},
              {"atanh", atanh}, {"exp", exp},   {"log", log},   {"ln", log},    {"log2", log2},
              {"log10", log10}, {"erf", erf},   {"erfc", erfc}};
  for (int i = 0; i < COUNT(rows); ++i) {
    char text[32];
    snprintf(text, sizeof text, "%s(0.3)", rows[i].name);
    assert_near(value_of(text), rows[i].function(0.3), 1e-15);
  }
}

TEST(mistakes_are_named) {
  const Refusal rows[] = {{"1,5", "decimal comma"},
                          {"2*(1,5)", "decimal comma"},
                          {"sin(1,5)", "decimal comma"},
                          {"eps=0.5 ? 1 : 2", "write =="},
                          {"0<eps<0.1", "&&"},
                          {"0 <= 2*(eps) + 1 < 1", "&&"},
                          {"", "empty"},
                          {"2 eps", "missing before \"eps\""},
                          {"2(1)", "missing before \"(\""},
                          {"(1", "never closed"},
                          {"1)", "has no \"(\""},
                          {"1 +", "a value should follow"},
                          {"* 2", "a value is missing"},
                          {"- - - 2", "signs"},
                          {"1 ? 2", "has no \":\""},
                          {"1 : 2", "has no \"?\""},
                          {"gama", "Did you mean \"gamma\""},
                          {"sine(1)", "Did you mean \"sin\""},
                          {"sin 1", "parentheses"},
                          {"atan2(1)", "two arguments"},
                          {"x", "\"x\" is unknown"},
                          {"5 % 2", "\"%\" isn't allowed"},
                          {"1..2", "stray"},
                          {"1e999", "too large"},
                          {"1/0", "not finite"},
                          {"max(1, sqrt(-1))", "NaN"}};
  double value = 0;
  for (int i = 0; i < COUNT(rows); ++i) {
    assert_fails(evaluate(rows[i].text, &value), BARO_ERROR_CONFIG, rows[i].words);
  }
  char *deep = repeated("", "(", 65, "1");
  assert_fails(evaluate(deep, &value), BARO_ERROR_CONFIG, "limit of 64");
  free(deep);
  char *wide = repeated("sum(", "1,", 512, "1)");
  assert_fails(evaluate(wide, &value), BARO_ERROR_CONFIG, "limit of 512");
  free(wide);
  char *longest = repeated("", "1+", 2047, "1");
  assert_near(value_of(longest), 2048, 0);
  free(longest);
  assert_fails(try_change(SMALL_CASE, "\ninitial.density = \"sqrt(x - 0.5)\";"), BARO_ERROR_CONFIG,
               "line 2: initial.density: the formula \"sqrt(x - 0.5)\" is not finite at x = ");
}

/* Appends a random expression, and returns its value where x is 2. */
static double random_expression(uint64_t *seed, int depth, char **text) {
  const int kind =
      depth == 0 ? 6 + (int)random_between(seed, 0, 2) : (int)random_between(seed, 0, 7);
  if (kind >= 6) {
    const double number = random_between(seed, 0.5, 2);
    *text += kind == 6 ? sprintf(*text, "%.17g", number) : sprintf(*text, "(x > 0 ? 2 : 0)");
    return kind == 6 ? number : 2;
  }
  const char *between[] = {"+", "-", "*", ",", "<", "> 1 ? 0.5 :"};
  *text = stpcpy(*text, kind == 3 ? "max(" : "(");
  const double a = random_expression(seed, depth - 1, text);
  *text = stpcpy(*text, between[kind]);
  const double b = random_expression(seed, depth - 1, text);
  *text = stpcpy(*text, ")");
  const double results[] = {a + b, a - b, a * b, fmax(a, b), a<b, a> 1 ? 0.5 : b};
  return results[kind];
}

TEST(random_expressions_keep_their_order_of_operations) {
  uint64_t seed = 11;
  for (int trial = 0; trial < 200; ++trial) {
    char text[2000];
    char *end = text;
    const double expected = random_expression(&seed, 5, &end);
    baro_state *state =
        make_state(DOMAIN GAS "initial = { density = 1; velocity = \"%s\"; };", text);
    assert_near(field_at(state, "velocity", 1), expected, 0);
    baro_destroy(&state);
  }
}

TEST(profiles_are_cell_averages) {
  baro_state *state = make_state(DOMAIN GAS "initial.density = \"1 + X**5\";");
  for (int i = 0; i < 4; ++i) {
    const double mean = 1 + (pow(0.25 * (i + 1), 6) - pow(0.25 * i, 6)) / 1.5;
    assert_near(field_at(state, "density", i), mean, 1e-15);
  }
  baro_destroy(&state);
}

typedef struct {
  baro_state *state;
  int status;
} Job;

static void *parse_and_advance(void *argument) {
  Job *job = argument;
  for (int i = 1; i <= 50 && job->status == BARO_OK; ++i) {
    baro_config *config = NULL;
    double value = 0;
    job->status = baro_config_create(&config) ||
                  baro_config_read_string(config, "a = \"1 + sqrt(4)\";") ||
                  baro_config_get_real(config, "a", &value) || value != 3 ||
                  baro_advance(job->state, 2.0 * i, 0);
    baro_config_destroy(&config);
  }
  return NULL;
}

TEST(threads_parse_and_share_formulas) {
  baro_state *state =
      make_state(SMALL_CASE
                 "boundary = { right.type = \"open\"; left = { type = \"velocity\"; "
                 "value = \"0.01*sin(t)*(1 + t/(1 + t))\"; }; };");
  Job jobs[4] = {{NULL, BARO_OK}};
  pthread_t threads[4];
  for (int i = 0; i < 4; ++i) assert_ok(baro_clone(state, &jobs[i].state));
  for (int i = 0; i < 4; ++i) {
    assert_int_equal(pthread_create(&threads[i], NULL, parse_and_advance, &jobs[i]), 0);
  }
  for (int i = 0; i < 4; ++i) pthread_join(threads[i], NULL);
  Job alone = {state, BARO_OK};
  parse_and_advance(&alone);
  for (int i = 0; i < 4; ++i) {
    assert_int_equal(jobs[i].status, BARO_OK);
    assert_same_bits(jobs[i].state, state);
    baro_destroy(&jobs[i].state);
  }
  baro_destroy(&state);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(operators_and_spellings),
      cmocka_unit_test(functions_are_those_of_c),
      cmocka_unit_test(mistakes_are_named),
      cmocka_unit_test(random_expressions_keep_their_order_of_operations),
      cmocka_unit_test(profiles_are_cell_averages),
      cmocka_unit_test(threads_parse_and_share_formulas)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
