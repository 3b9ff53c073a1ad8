#ifndef BAROFLOW_TESTS_CHECKPOINT_COMMON_H
#define BAROFLOW_TESTS_CHECKPOINT_COMMON_H

#include "support/support.h"

#define VERSION_1 SOURCE_DIR "/tests/checkpoint/version-1"

/* Runs `test` as a test of its own on the name of each case of version-1/cases. */
int run_on_each_case(const char *group, CMUnitTestFunction test);
/* The case FOLDER/NAME.cfg. */
baro_config *read_case(const char *folder, const char *name);
double end_time(const baro_config *config);

/* A sound wave on this many cells, after a few steps. */
baro_state *wave(int cells);
baro_state *load(const char *path);
void assert_holds(const char *path, const baro_state *state);
void assert_load_fails(const char *path, const char *words);

/* Makes an empty scratch folder, and moves there. */
void enter_new_folder(const char *name);
int count_matches(const char *pattern);
/* Runs `job` in a child process, and returns its status as waitpid() gives it. */
int in_child(int (*job)(const baro_state *), const baro_state *state);

#endif
