/* Runs each case file that it is given, and prints the bits of every field and scalar. The other
 * programs in this folder do the same in their own languages. */
#include <baroflow.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void check(int status) {
  if (status == BARO_OK) return;
  fprintf(stderr, "%s\n", baro_last_error());
  exit(EXIT_FAILURE);
}

static void print_bits(const char *name, const double *values, int64_t count) {
  puts(name);
  for (int64_t i = 0; i < count; ++i) {
    uint64_t bits = 0;
    memcpy(&bits, &values[i], sizeof bits);
    printf("%016" PRIX64 "\n", bits);
  }
}

static void run(const char *path) {
  baro_config *config = NULL;
  baro_state *state = NULL;
  check(baro_config_create(&config));
  check(baro_config_read_file(config, path));
  check(baro_config_set_integer(config, "domain.cells", 64));
  check(baro_create(config, &state));
  check(baro_step(state, 0.001));
  check(baro_advance(state, 2.5, 0));

  double values[65];
  int64_t count = 0;
  const char *name = NULL;
  for (int i = 0; (name = baro_field_name(state, i)); ++i) {
    check(baro_field_size(state, name, &count));
    check(baro_get_field(state, name, values, count));
    print_bits(name, values, count);
  }
  for (int i = 0; (name = baro_scalar_name(state, i)); ++i) {
    check(baro_get_scalar(state, name, values));
    print_bits(name, values, 1);
  }
  const double x = 0.3;
  check(baro_sample(state, "pressure", &x, values, 1));
  print_bits("sample", values, 1);
  baro_destroy(&state);
  baro_config_destroy(&config);
}

int main(int count, char **arguments) {
  for (int i = 1; i < count; ++i) run(arguments[i]);
  return EXIT_SUCCESS;
}
