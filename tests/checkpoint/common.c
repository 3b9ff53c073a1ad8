#include "checkpoint/common.h"

#include <glob.h>
#include <limits.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

int run_on_each_case(const char *group, CMUnitTestFunction test) {
  glob_t cases;
  if (glob(VERSION_1 "/cases/*.cfg", 0, NULL, &cases) != 0) return 1;
  struct CMUnitTest *tests = calloc(cases.gl_pathc, sizeof(struct CMUnitTest));
  for (size_t i = 0; i < cases.gl_pathc; ++i) {
    char *name = strrchr(cases.gl_pathv[i], '/') + 1;
    *strrchr(name, '.') = '\0';
    tests[i] = (struct CMUnitTest){.name = name, .test_func = test, .initial_state = name};
  }
  const int failures = _cmocka_run_group_tests(group, tests, cases.gl_pathc, NULL, NULL);
  free(tests);
  globfree(&cases);
  return failures;
}

baro_config *read_case(const char *folder, const char *name) {
  char path[PATH_MAX];
  snprintf(path, sizeof path, "%s/%s.cfg", folder, name);
  baro_config *config = NULL;
  assert_ok(baro_config_create(&config));
  assert_ok(baro_config_read_file(config, path));
  return config;
}

double end_time(const baro_config *config) {
  double until = NAN;
  assert_ok(baro_config_get_real(config, "run.until", &until));
  return until;
}

baro_state *wave(int cells) {
  baro_state *state = make_state(
      "domain = { end = 1; cells = %d; }; fluid = { kappa = 1; gamma = 2; }; threads = 1;"
      "initial = { density = \"1 + 0.1*sin(2*pi*x)\"; }; scheme = { name = \"roe\"; };",
      cells);
  assert_ok(baro_advance(state, 1, 3));
  return state;
}

baro_state *load(const char *path) {
  baro_state *state = NULL;
  assert_ok(baro_load(path, &state));
  return state;
}

void assert_holds(const char *path, const baro_state *state) {
  baro_state *loaded = load(path);
  assert_same_bits(state, loaded);
  baro_destroy(&loaded);
}

void assert_load_fails(const char *path, const char *words) {
  baro_state *state = NULL;
  assert_fails(baro_load(path, &state), BARO_ERROR_IO, words);
  assert_non_null(strstr(baro_last_error(), path));
  assert_null(state);
}

void enter_new_folder(const char *name) {
  const char *folder = scratch_path(name);
  assert_int_equal(mkdir(folder, 0700), 0);
  assert_int_equal(chdir(folder), 0);
}

int count_matches(const char *pattern) {
  glob_t matches;
  if (glob(pattern, 0, NULL, &matches) != 0) return 0;
  const int count = (int)matches.gl_pathc;
  globfree(&matches);
  return count;
}

int in_child(int (*job)(const baro_state *), const baro_state *state) {
  const pid_t child = fork();
  assert_true(child >= 0);
  if (child == 0) _exit(job(state));
  int status = 0;
  assert_int_equal(waitpid(child, &status, 0), child);
  return status;
}
