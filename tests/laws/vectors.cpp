// The vector forms of the power function and of the laws, against long double and the scalar laws.
#include <algorithm>
#include <limits>
#include <vector>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "laws/vectors.cpp"
#include <hwy/foreach_target.h>

#include "physics/law-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace baro::HWY_NAMESPACE {
namespace {

// The power, the power less 1, and the logarithm.
void powers(double x, double exponent, double *results) {
  const Power raised = power(splat(x), exponent);
  results[0] = hn::GetLane(raised.value());
  results[1] = hn::GetLane(raised.minus_one());
  results[2] = hn::GetLane(logarithm(splat(x)));
}

// Rows of pressures, squared speeds and enthalpies, for a whole number of vectors.
void tabulate_law(const Law &law, const double *density, Index count, double *rows) {
  with_law(law, [&](const auto &vector_law) HWY_ATTR {
    for (Index i = 0; i < count; i += lanes) {
      const Thermo thermo = vector_law(load(density + i));
      store(rows + i, thermo.pressure);
      store(rows + count + i, thermo.speed_squared);
      store(rows + 2 * count + i, thermo.enthalpy);
    }
  });
}

}  // namespace
}  // namespace baro::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
#include "support/support.h"

namespace baro {
namespace {

HWY_EXPORT(powers);
HWY_EXPORT(tabulate_law);

constexpr double epsilon = std::numeric_limits<double>::epsilon();

double relative_error(double value, long double exact) { return double(fabsl(value / exact - 1)); }

// Without a fused multiply-add, exponent * log2(x) is rounded, which costs digits far from 1.
double rounding_of_product(double x, double exponent) {
  return strcmp(simd_target_name(), "SCALAR") == 0 ? 0.5 * fabs(exponent * log2(x)) : 0;
}

TEST(powers_and_logarithms_are_good_to_a_few_units_in_the_last_place) {
  uint64_t seed = 51;
  for (int trial = 0; trial < 30000; ++trial) {
    const double exponent =
        trial % 2 != 0 ? random_between(&seed, 0.01, 6.5) : pow(10, random_between(&seed, -15, -2));
    const double reach = std::min(pow(10, random_between(&seed, -12, 3)), 1000 / exponent);
    const double x = exp2(random_between(&seed, -reach, reach));
    if (x == 1) continue;
    double results[3];
    BARO_DISPATCH(powers)(x, exponent, results);
    const double allowed = (2 + exponent + rounding_of_product(x, exponent)) * epsilon;
    assert_at_most(relative_error(results[0], powl(x, exponent)), allowed);
    assert_at_most(relative_error(results[1], expm1l(exponent * logl(x))), 3 * allowed);
    assert_at_most(relative_error(results[2], logl(x)), 3 * epsilon);
  }
}

TEST(powers_are_exact_at_1_and_saturate_at_the_ends_of_the_range) {
  double results[3];
  BARO_DISPATCH(powers)(1, 0.4, results);
  assert_true(results[0] == 1 && results[1] == 0 && results[2] == 0);
  for (const double zero : {0.0, -0.0}) {
    BARO_DISPATCH(powers)(zero, 0.4, results);
    assert_near(results[0], 0, 1e-120);
    assert_near(results[2], -709, 1);
  }
  BARO_DISPATCH(powers)(1e-200, 6, results);
  assert_true(results[0] == 0 && results[1] == -1);
  BARO_DISPATCH(powers)(1e200, 6, results);
  assert_false(isfinite(results[0]));
}

// The densities first rise slowly, so that lanes share a table's piece, and then jump about.
void assert_agrees(const Law &law, double lowest, double highest) {
  constexpr Index count = 4096;
  uint64_t seed = 52;
  std::vector<double> density(count);
  for (Index i = 0; i < count; ++i) {
    const double share = i < count / 2 ? 2 * double(i) / count : random_between(&seed, 0, 1);
    density[i] = lowest + share * (highest - lowest);
  }
  density.back() = highest;
  std::vector<double> rows(3 * count);
  BARO_DISPATCH(tabulate_law)(law, density.data(), count, rows.data());
  const double scale = law.speed_squared(highest);
  for (Index i = 0; i < count; ++i) {
    assert_near(rows[i], law.pressure(density[i]) - law.pressure_offset(), 1e-14 * scale * highest);
    assert_near(rows[count + i], law.speed_squared(density[i]), 1e-14 * scale);
    assert_near(rows[2 * count + i] - rows.back(), law.enthalpy(density[i]) - law.enthalpy(highest),
                1e-14 * scale);
  }
}

TEST(vector_laws_agree_with_the_scalar_ones) {
  for (const double gamma : {1.0, 1 + 1e-12, 1.4, 2.0, 7.0}) {
    assert_agrees(Law(PowerLaw::polytropic(3, gamma)), 0.01, 5);
    assert_agrees(Law(PowerLaw::tait(gamma, 1000, 1e5, 1480)), 900, 1100);
  }
  for (const int rows : {2, 7, 3000}) {
    std::vector<double> density(rows);
    std::vector<double> pressure(rows);
    for (int row = 0; row < rows; ++row) {
      density[row] = 0.01 * pow(500, row / (rows - 1.0));
      pressure[row] = 0.3 + pow(density[row], 1.7);
    }
    assert_agrees(Law(TableLaw(density, pressure)), density.front(), density.back());
  }
}

}  // namespace
}  // namespace baro

int main() {
  using namespace baro;
  const CMUnitTest tests[] = {
      cmocka_unit_test(powers_and_logarithms_are_good_to_a_few_units_in_the_last_place),
      cmocka_unit_test(powers_are_exact_at_1_and_saturate_at_the_ends_of_the_range),
      cmocka_unit_test(vector_laws_agree_with_the_scalar_ones),
  };
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
#endif
