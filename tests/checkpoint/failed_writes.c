/* A save that goes wrong leaves the earlier file whole. This program's pwrite() and fsync() take
 * the place of the C library's, so that a disk fills or a kill comes at a chosen byte. */
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "checkpoint/common.h"

static enum { NONE, FULL, KILL, INTERRUPTIONS, BAD_SYNC } fault;
static size_t room;
static int inheritable;
static baro_state *earlier;
static baro_state *later;
static size_t later_size;

/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name) */
ssize_t pwrite(int file, const void *bytes, size_t size, off_t offset) {
  static unsigned calls;
  inheritable |= !(fcntl(file, F_GETFD) & FD_CLOEXEC);
  if (fault == INTERRUPTIONS) {
    errno = EINTR;
    if (++calls % 2) return -1;
    size = (size + 1) / 2;
  } else if (fault == FULL || fault == KILL) {
    if (room == 0 && fault == KILL) raise(SIGKILL);
    errno = ENOSPC;
    if (room == 0) return -1;
    size = size < room ? size : room;
    room -= size;
  }
  return syscall(SYS_pwrite64, file, bytes, size, offset);
}

int fsync(int fd) {
  errno = EIO;
  return fault == BAD_SYNC ? -1 : (int)syscall(SYS_fsync, fd);
}

static void begin(const char *folder) {
  fault = NONE;
  enter_new_folder(folder);
  assert_ok(baro_save(later, "file"));
  free(file_contents("file", &later_size));
  assert_ok(baro_save(earlier, "file"));
}

static int save(const baro_state *state) { return baro_save(state, "file"); }

TEST(a_full_disk) {
  begin("full");
  fault = FULL;
  for (int quarter = 0; quarter <= 4; ++quarter) {
    room = (later_size - 1) * quarter / 4;
    assert_fails(save(later), BARO_ERROR_IO, "No space left");
    assert_holds("file", earlier);
    assert_int_equal(count_matches("*"), 1);
  }
}

TEST(a_failure_that_only_the_sync_reports) {
  begin("sync");
  fault = BAD_SYNC;
  assert_fails(save(later), BARO_ERROR_IO, "Input/output error");
  assert_holds("file", earlier);
  assert_int_equal(count_matches("*"), 1);
}

TEST(a_kill_in_mid_write) {
  begin("kill");
  fault = KILL;
  for (int quarter = 0; quarter <= 4; ++quarter) {
    room = (later_size - 1) * quarter / 4;
    const int status = in_child(save, later);
    assert_true(WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL);
    assert_holds("file", earlier);
  }
  fault = NONE;
  assert_ok(save(later));
  assert_holds("file", later);
}

static int save_under_size_limit(const baro_state *state) {
  const struct rlimit limit = {room, room};
  signal(SIGXFSZ, SIG_DFL);
  return setrlimit(RLIMIT_FSIZE, &limit) == 0 ? save(state) : -1;
}

TEST(a_file_size_limit_raises_no_signal) {
  begin("limit");
  for (int quarter = 0; quarter <= 4; ++quarter) {
    room = (later_size - 1) * quarter / 4;
    const int status = in_child(save_under_size_limit, later);
    assert_true(WIFEXITED(status) && WEXITSTATUS(status) == BARO_ERROR_IO);
    assert_holds("file", earlier);
    assert_int_equal(count_matches("*"), 1);
  }
  room = later_size;
  assert_int_equal(in_child(save_under_size_limit, later), 0);
  assert_holds("file", later);
}

TEST(interrupted_and_short_writes_go_on) {
  begin("interruptions");
  fault = INTERRUPTIONS;
  assert_ok(save(later));
  assert_holds("file", later);
  assert_false(inheritable);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_full_disk), cmocka_unit_test(a_failure_that_only_the_sync_reports),
      cmocka_unit_test(a_kill_in_mid_write), cmocka_unit_test(a_file_size_limit_raises_no_signal),
      cmocka_unit_test(interrupted_and_short_writes_go_on)};
  earlier = wave(8);
  later = wave(50000);
  const int failures = cmocka_run_group_tests(tests, NULL, NULL);
  baro_destroy(&earlier);
  baro_destroy(&later);
  return failures;
}
