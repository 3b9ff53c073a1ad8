/* What every suite uses: CMocka, the C API, and calls that fail the test when they fail. */
#ifndef BAROFLOW_TESTS_SUPPORT_H
#define BAROFLOW_TESTS_SUPPORT_H

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef __cplusplus
extern "C" {
#endif

#include <baroflow.h>
#include <cmocka.h>

#define COUNT(array) ((int)(sizeof(array) / sizeof((array)[0])))
#define TEST(name) static void name(void **unused __attribute__((unused)))
#define PRINTF_LIKE(position) __attribute__((format(printf, position, (position) + 1)))

#define assert_ok(call) check_status((call), BARO_OK, "", __FILE__, __LINE__)
/* The call fails with this status, and its message contains `words`. */
#define assert_fails(call, status, words) check_status((call), status, words, __FILE__, __LINE__)
/* These three fail on a NaN. */
#define assert_near(value, expected, tolerance) \
  check_near(value, expected, tolerance, #value, __FILE__, __LINE__)
#define assert_at_most(value, bound) \
  check_range(value, -INFINITY, bound, #value, __FILE__, __LINE__)
#define assert_at_least(value, bound) \
  check_range(value, bound, INFINITY, #value, __FILE__, __LINE__)

void check_status(int status, int expected, const char *words, const char *file, int line);
void check_near(double value, double expected, double tolerance, const char *what, const char *file,
                int line);
void check_range(double value, double low, double high, const char *what, const char *file,
                 int line);

/* From case text, in printf's format. */
baro_config *make_config(const char *format, ...) PRINTF_LIKE(1);
baro_state *make_state(const char *format, ...) PRINTF_LIKE(1);
/* Merges more case text into a config. */
void amend(baro_config *config, const char *format, ...) PRINTF_LIKE(2);
/* Creates a state, and destroys the config. */
baro_state *state_from(baro_config *config);
/* The status of reading case text and creating its state. */
int try_case(const char *format, ...) PRINTF_LIKE(1);

int field_size(const baro_state *state, const char *name);
/* A copy, which the caller frees. */
double *field(const baro_state *state, const char *name);
double field_at(const baro_state *state, const char *name, int index);
double scalar(const baro_state *state, const char *name);
double sample(const baro_state *state, const char *name, double x);

/* Every field and scalar has the same bits, but for `threads` and `memory`. */
void assert_same_bits(const baro_state *first, const baro_state *second);
/* The largest difference between a field and `expected`; NaN if either holds one. */
double largest_difference(const baro_state *state, const char *name, const double *expected);

typedef struct {
  double low, high;
} Range;

/* A field's extremes, and its largest distance from `value`. Both fail unless it is finite. */
Range range_of(const baro_state *state, const char *name);
double departure(const baro_state *state, const char *name, double value);

/* A seeded sequence, the same on every machine. */
double random_between(uint64_t *seed, double low, double high);
/* Fills cells + 1 edges of [start, end], with widths that vary up to threefold. */
void random_edges(uint64_t *seed, double start, double end, int cells, double *edges);

/* A path in a folder of this process's own, which is removed at exit. It stays valid. */
const char *scratch_path(const char *name);
/* Writes a file there, and returns its path. */
const char *scratch_file(const char *name, const void *bytes, size_t size);
const char *scratch_text(const char *name, const char *text);
/* A file's bytes and a NUL, which the caller frees. `size` may be null. */
char *file_contents(const char *path, size_t *size);

#ifdef __cplusplus
}
#endif

#endif
