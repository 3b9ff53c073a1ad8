/* Whatever a path may name. */
#include <limits.h>
#include <pthread.h>
#include <sys/stat.h>
#include <unistd.h>

#include "checkpoint/common.h"

static baro_state *small;
static baro_state *large;

static mode_t mode_of(const char *path) {
  struct stat status;
  assert_int_equal(lstat(path, &status), 0);
  return status.st_mode;
}

TEST(what_is_no_file_is_refused) {
  enter_new_folder("kinds");
  assert_int_equal(mkdir("folder", 0700), 0);
  assert_int_equal(mkfifo("fifo", 0600), 0);
  assert_int_equal(symlink("fifo", "link"), 0);
  assert_int_equal(symlink("loop", "loop"), 0);
  const char *const cases[][2] = {{"folder", "is a folder"},      {"folder/", "is a folder"},
                                  {"fifo", "not a regular file"}, {"link", "not a regular file"},
                                  {"loop", "symbolic links"},     {"no/file", "No such file"},
                                  {"absent/", "No such file"}};
  for (int i = 0; i < COUNT(cases); ++i) {
    assert_fails(baro_save(small, cases[i][0]), BARO_ERROR_IO, cases[i][1]);
    assert_load_fails(cases[i][0], cases[i][1]);
  }
  assert_int_not_equal(baro_save(small, ""), BARO_OK);
  assert_true(S_ISFIFO(mode_of("fifo")));
  assert_int_equal(count_matches("*"), 4);
}

TEST(links_stay_links) {
  enter_new_folder("links");
  assert_int_equal(mkdir("store", 0700), 0);
  assert_int_equal(symlink("file", "store/near"), 0);
  assert_int_equal(symlink(scratch_path("links/store/near"), "far"), 0);
  assert_ok(baro_save(small, "far"));
  assert_holds("store/file", small);
  assert_ok(baro_save(large, "far"));
  assert_holds("store/file", large);
  assert_true(S_ISLNK(mode_of("far")) && S_ISLNK(mode_of("store/near")));
}

TEST(modes_are_those_of_an_ordinary_write) {
  enter_new_folder("modes");
  const mode_t mask = umask(027);
  assert_ok(baro_save(small, "file"));
  assert_int_equal(mode_of("file") & 0777, 0640);
  assert_int_equal(chmod("file", 0664), 0);
  assert_ok(baro_save(large, "file"));
  assert_int_equal(mode_of("file") & 0777, 0664);
  assert_int_equal(umask(mask), 027);
}

static int save_without_privilege(const baro_state *state) {
  const uid_t nobody = 65534;
  if (geteuid() == 0 && setuid(nobody) != 0) return 1;
  if (baro_save(state, "open") != BARO_OK) return 2;
  if (baro_save(state, "protected") != BARO_ERROR_IO) return 3;
  return strstr(baro_last_error(), "Permission denied") ? 0 : 4;
}

TEST(a_read_only_file_is_kept) {
  enter_new_folder("protection");
  assert_ok(baro_save(small, "protected"));
  assert_int_equal(chmod("protected", 0444), 0);
  assert_int_equal(chmod(".", 0777), 0);
  assert_int_equal(in_child(save_without_privilege, large), 0);
  assert_holds("protected", small);
}

TEST(any_name_will_do) {
  enter_new_folder("names");
  char longest[NAME_MAX + 1] = {0};
  memset(longest, 'n', NAME_MAX);
  const char *const names[] = {longest, "-é \"%s\" $x\n"};
  for (int i = 0; i < COUNT(names); ++i) {
    assert_ok(baro_save(small, names[i]));
    assert_holds(names[i], small);
  }
}

/* Returns its argument if every save and load worked. */
static void *save_and_load(void *state) {
  for (int i = 0; i < 10; ++i) {
    baro_state *loaded = NULL;
    if (baro_save(state, "file") != BARO_OK || baro_load("file", &loaded) != BARO_OK) return NULL;
    baro_destroy(&loaded);
  }
  return state;
}

TEST(saves_at_once_leave_a_whole_file) {
  enter_new_folder("race");
  const int descriptors = count_matches("/proc/self/fd/*");
  pthread_t threads[4];
  for (int i = 0; i < COUNT(threads); ++i) {
    assert_int_equal(pthread_create(&threads[i], NULL, save_and_load, i % 2 ? small : large), 0);
  }
  for (int i = 0; i < COUNT(threads); ++i) {
    void *result = NULL;
    pthread_join(threads[i], &result);
    assert_non_null(result);
  }
  assert_int_equal(count_matches("*"), 1);
  assert_int_equal(count_matches("/proc/self/fd/*"), descriptors);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(what_is_no_file_is_refused),
                                     cmocka_unit_test(links_stay_links),
                                     cmocka_unit_test(modes_are_those_of_an_ordinary_write),
                                     cmocka_unit_test(a_read_only_file_is_kept),
                                     cmocka_unit_test(any_name_will_do),
                                     cmocka_unit_test(saves_at_once_leave_a_whole_file)};
  small = wave(8);
  large = wave(20000);
  const int failures = cmocka_run_group_tests(tests, NULL, NULL);
  baro_destroy(&small);
  baro_destroy(&large);
  return failures;
}
