/* Files that aren't what was saved. The layout here is taken from docs/checkpoints.md alone. */
#include "checkpoint/common.h"

enum { VERSION = 8, RECORDS = 12, LENGTH = 16, BODY_SUM = 24, HEADER_SUM = 28, HEADER = 32 };
enum { NUMBERS = 1, TEXT = 2, ROOM = 1024 };

typedef struct {
  unsigned char *bytes;
  size_t size;
} File;

static uint64_t get(const File *file, size_t offset, int width) {
  uint64_t value = 0;
  for (int i = 0; i < width; ++i) value |= (uint64_t)file->bytes[offset + i] << (8 * i);
  return value;
}

static void put(File *file, size_t offset, int width, uint64_t value) {
  for (int i = 0; i < width; ++i) file->bytes[offset + i] = (unsigned char)(value >> (8 * i));
}

static uint32_t bitwise_crc32(const unsigned char *bytes, size_t size) {
  uint32_t rest = 0xffffffff;
  for (size_t i = 0; i < size; ++i) {
    rest ^= bytes[i];
    for (int bit = 0; bit < 8; ++bit) rest = rest & 1 ? (rest >> 1) ^ 0xedb88320 : rest >> 1;
  }
  return ~rest;
}

static File saved(const baro_state *state) {
  assert_ok(baro_save(state, scratch_path("saved")));
  File file = {0};
  char *bytes = file_contents(scratch_path("saved"), &file.size);
  file.bytes = calloc(file.size + ROOM, 1);
  memcpy(file.bytes, bytes, file.size);
  free(bytes);
  return file;
}

static File small_file(void) {
  baro_state *state = wave(8);
  const File file = saved(state);
  baro_destroy(&state);
  return file;
}

/* Some file systems sync a file that is truncated and rewritten, so make a new one each time. */
static const char *written(const File *file, size_t size) {
  remove(scratch_path("changed"));
  return scratch_file("changed", file->bytes, size);
}

/* Writes the file with its length and checksums put right. */
static const char *sealed(File *file) {
  put(file, LENGTH, 8, file->size);
  put(file, BODY_SUM, 4, bitwise_crc32(file->bytes + HEADER, file->size - HEADER));
  put(file, HEADER_SUM, 4, bitwise_crc32(file->bytes, HEADER_SUM));
  return written(file, file->size);
}

static size_t padded(size_t size) { return (size + 7) / 8 * 8; }

static size_t payload_of(const File *file, size_t record) {
  return record + 16 + padded(get(file, record + 4, 4));
}

static size_t record_after(const File *file, size_t record) {
  return payload_of(file, record) + padded(get(file, record + 8, 8));
}

static void add_record(File *file, int kind, const char *name, size_t payload) {
  put(file, file->size, 4, kind);
  put(file, file->size + 4, 4, strlen(name));
  put(file, file->size + 8, 8, payload);
  snprintf((char *)file->bytes + file->size + 16, 64, "%s", name);
  file->size = record_after(file, file->size);
  put(file, RECORDS, 4, get(file, RECORDS, 4) + 1);
}

TEST(the_layout_is_as_documented) {
  assert_int_equal(bitwise_crc32((const unsigned char *)"123456789", 9), 0xcbf43926);
  baro_state *state = wave(50001);
  File file = saved(state);
  assert_memory_equal(file.bytes, "BAROFLOW", 8);
  assert_int_equal(get(&file, VERSION, 4), 1);
  assert_int_equal(get(&file, LENGTH, 8), file.size);
  assert_int_equal(get(&file, BODY_SUM, 4), bitwise_crc32(file.bytes + HEADER, file.size - HEADER));
  assert_int_equal(get(&file, HEADER_SUM, 4), bitwise_crc32(file.bytes, HEADER_SUM));
  size_t record = HEADER;
  for (uint64_t i = 0; i < get(&file, RECORDS, 4); ++i) record = record_after(&file, record);
  assert_int_equal(record, file.size);
  assert_holds(scratch_path("saved"), state);
  baro_destroy(&state);
  free(file.bytes);
}

TEST(every_truncation_is_named) {
  File file = small_file();
  assert_load_fails(written(&file, 0), "is empty");
  for (size_t size = 1; size < file.size; ++size) {
    assert_load_fails(written(&file, size), "is truncated");
  }
  assert_load_fails(written(&file, file.size + 1), "is damaged");
  free(file.bytes);
}

TEST(every_flipped_bit_is_damage) {
  File file = small_file();
  const char *path = written(&file, file.size);
  FILE *stream = fopen(path, "r+b");
  for (size_t i = 0; i < file.size; ++i) {
    /* The ninth round puts the byte back. */
    for (int bit = 0; bit <= 8; ++bit) {
      fseek(stream, (long)i, SEEK_SET);
      fputc((file.bytes[i] ^ (1 << bit)) & 0xff, stream);
      fflush(stream);
      if (bit < 8) assert_load_fails(path, "is damaged");
    }
  }
  fclose(stream);
  baro_state *state = load(path);
  baro_destroy(&state);
  free(file.bytes);
}

TEST(other_files_are_named) {
  assert_load_fails(scratch_text("short", "x\n"), "not a Baroflow checkpoint");
  assert_load_fails(VERSION_1 "/cases/roe-1.cfg", "not a Baroflow checkpoint");
}

TEST(a_newer_version_is_named) {
  File file = small_file();
  put(&file, VERSION, 4, 2);
  assert_load_fails(written(&file, file.size), "newer");
  assert_load_fails(sealed(&file), "version 2, and needs a newer Baroflow");
  free(file.bytes);
}

TEST(unknown_records_are_ignored) {
  baro_state *state = wave(8);
  File file = saved(state);
  add_record(&file, NUMBERS, "later.numbers", 24);
  add_record(&file, TEXT, "later.text", 5);
  add_record(&file, 77, "later.kind", 3);
  assert_holds(sealed(&file), state);
  add_record(&file, TEXT, "later.text", 5);
  assert_load_fails(sealed(&file), "malformed");
  baro_destroy(&state);
  free(file.bytes);
}

TEST(false_lengths_are_refused) {
  const struct {
    int offset, width;
    uint64_t value;
  } changes[] = {{RECORDS, 4, 0},          {RECORDS, 4, 1000},
                 {RECORDS, 4, UINT32_MAX}, {HEADER + 4, 4, 0},
                 {HEADER + 4, 4, 256},     {HEADER + 4, 4, UINT32_MAX},
                 {HEADER + 8, 8, 1 << 20}, {HEADER + 8, 8, UINT64_MAX - 7}};
  File file = small_file();
  for (int i = 0; i < COUNT(changes); ++i) {
    const uint64_t before = get(&file, changes[i].offset, changes[i].width);
    put(&file, changes[i].offset, changes[i].width, changes[i].value);
    assert_load_fails(sealed(&file), "malformed");
    put(&file, changes[i].offset, changes[i].width, before);
  }
  file.size = HEADER;
  put(&file, RECORDS, 4, 0);
  assert_load_fails(sealed(&file), "is missing");
  free(file.bytes);
}

/* Behind a good checksum, a NaN anywhere is refused. */
static void no_record_takes_a_nan(void **name) {
  baro_state *state = state_from(read_case(VERSION_1 "/cases", *name));
  assert_ok(baro_advance(state, 0.2, 0));
  File file = saved(state);
  for (size_t record = HEADER; record < file.size; record = record_after(&file, record)) {
    if (get(&file, record, 4) != NUMBERS) continue;
    for (size_t at = payload_of(&file, record); at < record_after(&file, record); at += 8) {
      const uint64_t before = get(&file, at, 8);
      put(&file, at, 8, 0x7ff8000000000000);
      baro_state *loaded = NULL;
      if (baro_load(sealed(&file), &loaded) != BARO_ERROR_IO) {
        fail_msg("a NaN passed in %.*s", (int)get(&file, record + 4, 4), file.bytes + record + 16);
      }
      put(&file, at, 8, before);
    }
  }
  baro_destroy(&state);
  free(file.bytes);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_layout_is_as_documented), cmocka_unit_test(every_truncation_is_named),
      cmocka_unit_test(every_flipped_bit_is_damage), cmocka_unit_test(other_files_are_named),
      cmocka_unit_test(a_newer_version_is_named),    cmocka_unit_test(unknown_records_are_ignored),
      cmocka_unit_test(false_lengths_are_refused)};
  const int failures = cmocka_run_group_tests(tests, NULL, NULL);
  return failures + run_on_each_case("no record takes a NaN", no_record_takes_a_nan);
}
