// A host whose numbers have a decimal comma. LOCPATH holds the locale.
#include <clocale>
#include <locale>

#include "manners/tour.h"

static const char *const german = "de_DE.UTF-8";

static void assert_comma(void) {
  char text[8];
  snprintf(text, sizeof text, "%.1f", 1.5);
  assert_string_equal(text, "1,5");
}

static void assert_tour_is_unchanged(uint64_t expected) {
  assert_comma();
  assert_int_not_equal(expected, 0);
  assert_int_equal(tour(FEW_CELLS, 1, scratch_path("comma")), expected);
  assert_comma();

  size_t sizes[2];
  char *point = file_contents(scratch_path("point"), &sizes[0]);
  char *comma = file_contents(scratch_path("comma"), &sizes[1]);
  assert_int_equal(sizes[0], sizes[1]);
  assert_memory_equal(point, comma, sizes[0]);
  free(point);
  free(comma);
}

static int back_to_c(void **unused) {
  (void)unused;
  uselocale(LC_GLOBAL_LOCALE);
  std::locale::global(std::locale::classic());
  return 0;
}

TEST(the_locale_of_the_process_changes_nothing_and_stays) {
  const uint64_t expected = tour(FEW_CELLS, 1, scratch_path("point"));
  assert_non_null(setlocale(LC_ALL, german));
  assert_tour_is_unchanged(expected);
  assert_string_equal(setlocale(LC_ALL, nullptr), german);
}

TEST(the_locale_of_the_thread_changes_nothing_and_stays) {
  const uint64_t expected = tour(FEW_CELLS, 1, scratch_path("point"));
  const locale_t own = newlocale(LC_ALL_MASK, german, nullptr);
  assert_non_null(own);
  uselocale(own);
  assert_tour_is_unchanged(expected);
  assert_ptr_equal(uselocale(LC_GLOBAL_LOCALE), own);
  freelocale(own);
}

TEST(the_locale_of_cpp_streams_changes_nothing_and_stays) {
  const uint64_t expected = tour(FEW_CELLS, 1, scratch_path("point"));
  std::locale::global(std::locale(german));
  assert_tour_is_unchanged(expected);
  assert_true(std::locale().name() == german);
}

int main() {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test_teardown(the_locale_of_the_process_changes_nothing_and_stays, back_to_c),
      cmocka_unit_test_teardown(the_locale_of_the_thread_changes_nothing_and_stays, back_to_c),
      cmocka_unit_test_teardown(the_locale_of_cpp_streams_changes_nothing_and_stays, back_to_c),
  };
  return RUN_ON_EACH_CASE(tests);
}
