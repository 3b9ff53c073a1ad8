// Named arrays and texts: how each part of a simulation saves and restores itself. A name is part
// of the checkpoint format, and keeps its meaning in every later version.
#pragma once

#include <string_view>
#include <vector>

#include "core/index.hpp"

namespace baro {

class RecordWriter {
 public:
  virtual ~RecordWriter() = default;
  virtual void put(std::string_view name, ConstValues values) = 0;
  virtual void put_text(std::string_view name, std::string_view text) = 0;
  void put_number(std::string_view name, double value) { put(name, {&value, 1}); }
};

/// A record that is missing, or of the wrong kind or length, throws. What a record holds is the
/// caller's to check.
class RecordReader {
 public:
  virtual ~RecordReader() = default;
  virtual bool has(std::string_view name) const = 0;
  virtual Index count(std::string_view name) const = 0;
  virtual void get(std::string_view name, Values values) const = 0;
  virtual std::string_view text(std::string_view name) const = 0;

  double number(std::string_view name) const {
    double value = 0;
    get(name, {&value, 1});
    return value;
  }
  std::vector<double> array(std::string_view name) const {
    std::vector<double> values(count(name));
    get(name, values);
    return values;
  }
};

}  // namespace baro
