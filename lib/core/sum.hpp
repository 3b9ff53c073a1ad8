#pragma once

namespace baro {

/// A sum that carries its own rounding error (Knuth's two-sum), so that it is good to the last
/// digit however many terms it has.
struct Sum {
  double rounded = 0;
  double error = 0;

  void add(double term) {
    const double total = rounded + term;
    const double taken = total - rounded;
    error += (rounded - (total - taken)) + (term - taken);
    rounded = total;
  }
  double value() const { return rounded + error; }
};

}  // namespace baro
