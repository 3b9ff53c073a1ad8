/* Cases that don't fit in memory, and reading a case when memory has run out. */
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "input/cases.h"

static rlim_t address_space_in_use(void) {
  char *text = NULL;
  size_t capacity = 0;
  FILE *file = fopen("/proc/self/statm", "r");
  assert_non_null(file);
  assert_true(getline(&text, &capacity, file) > 0);
  const rlim_t pages = strtoul(text, NULL, 10);
  free(text);
  fclose(file);
  return pages * sysconf(_SC_PAGESIZE);
}

TEST(a_mesh_too_large_is_refused_before_it_is_made) {
  assert_fails(try_change(SMALL_CASE, "domain.cells = 1e13;"), BARO_ERROR_MEMORY, "domain.cells");
  assert_fails(try_change(SMALL_CASE, "domain.cells = 1e300;"), BARO_ERROR_MEMORY, "domain.cells");
  struct rlimit before;
  assert_int_equal(getrlimit(RLIMIT_AS, &before), 0);
  assert_int_equal(setrlimit(RLIMIT_AS, &(struct rlimit){500000000, before.rlim_max}), 0);
  assert_fails(try_change(SMALL_CASE, "domain.cells = 4294967396;"), BARO_ERROR_MEMORY,
               "4294967396 cells");
  assert_fails(try_change(SMALL_CASE, "domain.cells = 1e7;"), BARO_ERROR_MEMORY,
               "about 0.64 GB of memory, but this process may have 0.5 GB");
  assert_fails(try_change(SMALL_CASE, "domain.cells = 1e7; scheme.order = 5;"), BARO_ERROR_MEMORY,
               "about 1.6 GB");
  assert_int_equal(setrlimit(RLIMIT_AS, &before), 0);
}

enum { finished = 40 };

/* In a child with only `room` bytes left to allocate, reads a case or else creates its state. */
static int status_with_room(baro_config *config, const char *text, size_t room) {
  const rlim_t limit = address_space_in_use() + room + (1 << 20);
  const pid_t child = fork();
  if (child == 0) {
    setrlimit(RLIMIT_AS, &(struct rlimit){limit, limit});
    void *volatile reserve = malloc(room);
    void *volatile last = NULL;
    for (size_t size = 1024; size >= 16; size -= 16) {
      do last = malloc(size);
      while (last != NULL);
    }
    free(reserve);
    baro_state *state = NULL;
    _exit(finished + (text ? baro_config_read_string(config, text) : baro_create(config, &state)));
  }
  int outcome = 0;
  assert_int_equal(waitpid(child, &outcome, 0), child);
  assert_true(WIFEXITED(outcome));
  return WEXITSTATUS(outcome) - finished;
}

TEST(running_out_of_memory_is_a_status) {
  const char *text = DOMAIN GAS "initial.density = \"2 + max(sin(x), 0.1)\"; threads = 1;";
  baro_config *config = make_config("%s", text);
  for (int reading = 0; reading < 2; ++reading) {
    int status = status_with_room(config, reading ? text : NULL, 16);
    assert_int_equal(status, BARO_ERROR_MEMORY);
    for (size_t room = 64; status == BARO_ERROR_MEMORY && room < 16 << 20; room += 64 + room / 16) {
      status = status_with_room(config, reading ? text : NULL, room);
    }
    assert_int_equal(status, BARO_OK);
  }
  baro_config_destroy(&config);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_mesh_too_large_is_refused_before_it_is_made),
      cmocka_unit_test(running_out_of_memory_is_a_status)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
