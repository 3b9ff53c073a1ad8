#include "support/support.h"

void check_status(int status, int expected, const char *words, const char *file, int line) {
  if (status == expected && strstr(baro_last_error(), words)) return;
  print_error("expected %s \"%s\", got %s \"%s\"\n", baro_status_name(expected), words,
              baro_status_name(status), status == BARO_OK ? "" : baro_last_error());
  _fail(file, line);
}

void check_near(double value, double expected, double tolerance, const char *what, const char *file,
                int line) {
  if (value == expected || fabs(value - expected) <= tolerance) return;
  print_error("%s is %.17g, not %.17g: off by %.3g, and %.3g is allowed\n", what, value, expected,
              value - expected, tolerance);
  _fail(file, line);
}

void check_range(double value, double low, double high, const char *what, const char *file,
                 int line) {
  if (value >= low && value <= high) return;
  print_error("%s is %.17g, outside [%.17g, %.17g]\n", what, value, low, high);
  _fail(file, line);
}

static int read_formatted(baro_config *config, const char *format, va_list arguments) {
  char *text = NULL;
  assert_true(vasprintf(&text, format, arguments) >= 0);
  const int status = baro_config_read_string(config, text);
  free(text);
  return status;
}

#define READ_ARGUMENTS(status, config, format)             \
  va_list arguments;                                       \
  va_start(arguments, format);                             \
  int(status) = read_formatted(config, format, arguments); \
  va_end(arguments)

static baro_config *empty_config(void) {
  baro_config *config = NULL;
  assert_ok(baro_config_create(&config));
  return config;
}

void amend(baro_config *config, const char *format, ...) {
  READ_ARGUMENTS(status, config, format);
  assert_ok(status);
}

baro_config *make_config(const char *format, ...) {
  baro_config *config = empty_config();
  READ_ARGUMENTS(status, config, format);
  assert_ok(status);
  return config;
}

baro_state *make_state(const char *format, ...) {
  baro_config *config = empty_config();
  READ_ARGUMENTS(status, config, format);
  assert_ok(status);
  return state_from(config);
}

baro_state *state_from(baro_config *config) {
  baro_state *state = NULL;
  assert_ok(baro_create(config, &state));
  baro_config_destroy(&config);
  return state;
}

int try_case(const char *format, ...) {
  baro_config *config = empty_config();
  baro_state *state = NULL;
  READ_ARGUMENTS(status, config, format);
  if (status == BARO_OK) status = baro_create(config, &state);
  baro_destroy(&state);
  baro_config_destroy(&config);
  return status;
}

int field_size(const baro_state *state, const char *name) {
  int64_t count = 0;
  assert_ok(baro_field_size(state, name, &count));
  return (int)count;
}

double *field(const baro_state *state, const char *name) {
  const int count = field_size(state, name);
  double *values = malloc(count * sizeof(double));
  assert_ok(baro_get_field(state, name, values, count));
  return values;
}

double field_at(const baro_state *state, const char *name, int index) {
  assert_in_range(index, 0, field_size(state, name) - 1);
  double *values = field(state, name);
  const double value = values[index];
  free(values);
  return value;
}

double scalar(const baro_state *state, const char *name) {
  double value = NAN;
  assert_ok(baro_get_scalar(state, name, &value));
  return value;
}

double sample(const baro_state *state, const char *name, double x) {
  double value = NAN;
  assert_ok(baro_sample(state, name, &x, &value, 1));
  return value;
}

void assert_same_bits(const baro_state *first, const baro_state *second) {
  const char *name = NULL;
  for (int i = 0; (name = baro_field_name(first, i)); ++i) {
    assert_int_equal(field_size(first, name), field_size(second, name));
    double *mine = field(first, name);
    double *theirs = field(second, name);
    const int differs = memcmp(mine, theirs, field_size(first, name) * sizeof(double));
    free(mine);
    free(theirs);
    if (differs) fail_msg("the field %s differs", name);
  }
  for (int i = 0; (name = baro_scalar_name(first, i)); ++i) {
    if (strcmp(name, "threads") == 0 || strcmp(name, "memory") == 0) continue;
    check_near(scalar(first, name), scalar(second, name), 0, name, __FILE__, __LINE__);
  }
}

double largest_difference(const baro_state *state, const char *name, const double *expected) {
  const int count = field_size(state, name);
  double *values = field(state, name);
  double largest = 0;
  for (int i = 0; i < count; ++i) {
    const double difference = fabs(values[i] - expected[i]);
    if (isnan(difference) || difference > largest) largest = difference;
  }
  free(values);
  return largest;
}

Range range_of(const baro_state *state, const char *name) {
  const int count = field_size(state, name);
  double *values = field(state, name);
  Range range = {INFINITY, -INFINITY};
  for (int i = 0; i < count; ++i) {
    assert_true(isfinite(values[i]));
    range = (Range){fmin(range.low, values[i]), fmax(range.high, values[i])};
  }
  free(values);
  return range;
}

double departure(const baro_state *state, const char *name, double value) {
  const Range range = range_of(state, name);
  return fmax(range.high - value, value - range.low);
}

/* Knuth's MMIX generator. */
double random_between(uint64_t *seed, double low, double high) {
  *seed = *seed * 6364136223846793005U + 1442695040888963407U;
  return low + (high - low) * ((double)(*seed >> 11) * 0x1p-53);
}

void random_edges(uint64_t *seed, double start, double end, int cells, double *edges) {
  edges[0] = 0;
  for (int i = 1; i <= cells; ++i) edges[i] = edges[i - 1] + random_between(seed, 0.5, 1.5);
  for (int i = 0; i < cells; ++i) edges[i] = start + (end - start) * edges[i] / edges[cells];
  edges[cells] = end;
}
