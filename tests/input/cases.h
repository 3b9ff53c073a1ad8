/* A small valid case, and changes to it that should be refused. */
#ifndef BAROFLOW_TESTS_INPUT_CASES_H
#define BAROFLOW_TESTS_INPUT_CASES_H

#include "support/support.h"

#define DOMAIN "domain = { end = 1; cells = 4; };\n"
#define GAS "fluid = { kappa = 1; gamma = 2; };\n"
#define AT_REST "initial = { density = 1; };\n"
#define SMALL_CASE DOMAIN GAS AT_REST
#define TWO_FLUIDS                                                               \
  "fluid_plus = { kappa = 1; gamma = 1; viscosity = 0.1; };\n"                   \
  "fluid_minus = { kappa = 1; gamma = 2; viscosity = 0.1; };\n"                  \
  "initial = { volume_fraction = 0.5; density_plus = 1; density_minus = 1; };\n" \
  "scheme = { name = \"two-fluid-macro\"; };\n"

typedef struct {
  const char *text;
  const char *words; /* Of the message. */
} Refusal;

/* The status of creating a state from `base` with `change` merged into it. */
static inline int try_change(const char *base, const char *change) {
  baro_config *config = make_config("%s", base);
  baro_state *state = NULL;
  int status = baro_config_read_string(config, change);
  if (status == BARO_OK) status = baro_create(config, &state);
  baro_destroy(&state);
  baro_config_destroy(&config);
  return status;
}

#define assert_all_refused(base, refusals, status)                                       \
  for (int row = 0; row < COUNT(refusals); ++row) {                                      \
    assert_fails(try_change(base, (refusals)[row].text), status, (refusals)[row].words); \
  }

static inline double real_at(const baro_config *config, const char *key) {
  double value = NAN;
  assert_ok(baro_config_get_real(config, key, &value));
  return value;
}

/* `start`, then `part` many times, then `end`. The caller frees it. */
static inline char *repeated(const char *start, const char *part, size_t times, const char *end) {
  char *text = malloc(strlen(start) + times * strlen(part) + strlen(end) + 1);
  assert_non_null(text);
  char *next = stpcpy(text, start);
  for (size_t i = 0; i < times; ++i) next = stpcpy(next, part);
  stpcpy(next, end);
  return text;
}

/* Writes ASCII text as UTF-16, and returns the path. */
static inline const char *utf16_file(const char *name, const char *text, int big_endian, int mark) {
  char bytes[1024] = {0};
  size_t size = 0;
  if (mark) size = stpcpy(bytes, big_endian ? "\xFE\xFF" : "\xFF\xFE") - bytes;
  assert_true(strlen(text) < 500);
  for (; *text != '\0'; size += 2) bytes[size + big_endian] = *text++;
  return scratch_file(name, bytes, size);
}

#endif
