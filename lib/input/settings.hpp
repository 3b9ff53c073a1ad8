#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "core/index.hpp"

namespace baro {

/// The user's settings by dotted key, as yet unchecked: what a baro_config holds. A call that
/// throws changes nothing.
class Settings {
 public:
  void read_file(const std::string &path);
  void read_string(std::string_view text);
  void set_real(std::string_view key, double value);
  void set_integer(std::string_view key, std::int64_t value);
  void set_string(std::string_view key, std::string_view value);
  void set_array(std::string_view key, ConstValues values);
  void unset(std::string_view key);

  double get_real(std::string_view key) const;
  std::string get_string(std::string_view key) const;
  std::vector<double> get_array(std::string_view key) const;
};

}  // namespace baro
