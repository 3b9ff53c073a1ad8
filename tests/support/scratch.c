#include <ftw.h>
#include <unistd.h>

#include "support/support.h"

typedef struct Path {
  struct Path *next;
  char *text;
} Path;

static char *folder;
static pid_t owner;
static Path *paths;

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
  (void)status, (void)kind, (void)walk;
  return remove(path);
}

static void remove_folder(void) {
  if (getpid() == owner) nftw(folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

const char *scratch_path(const char *name) {
  if (!folder) {
    const char *parent = getenv("TMPDIR");
    assert_true(asprintf(&folder, "%s/baroflow-test-XXXXXX", parent ? parent : "/tmp") > 0);
    assert_non_null(mkdtemp(folder));
    owner = getpid();
    atexit(remove_folder);
  }
  Path *path = malloc(sizeof(Path));
  assert_true(asprintf(&path->text, "%s/%s", folder, name) > 0);
  path->next = paths;
  paths = path;
  return path->text;
}

const char *scratch_file(const char *name, const void *bytes, size_t size) {
  const char *path = scratch_path(name);
  FILE *file = fopen(path, "wb");
  assert_non_null(file);
  assert_int_equal(fwrite(bytes, 1, size, file), size);
  assert_int_equal(fclose(file), 0);
  return path;
}

const char *scratch_text(const char *name, const char *text) {
  return scratch_file(name, text, strlen(text));
}

char *file_contents(const char *path, size_t *size) {
  FILE *file = fopen(path, "rb");
  if (!file) fail_msg("can't open %s", path);
  fseek(file, 0, SEEK_END);
  const size_t length = (size_t)ftell(file);
  rewind(file);
  char *bytes = calloc(length + 1, 1);
  assert_int_equal(fread(bytes, 1, length, file), length);
  fclose(file);
  if (size) *size = length;
  return bytes;
}
