// The lines and cells of a data file.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

namespace baro {

/// What may stand between cells, in the order in which they are tried. A space is any run of
/// spaces and tabs.
inline constexpr std::string_view separators = ";\t,| ";

using Cells = std::vector<std::string_view>;

/// Steps through the lines that hold anything but space and separators.
class DataLines {
 public:
  explicit DataLines(std::string_view text) : rest_(text) {}

  bool advance();
  int number() const { return number_; }
  bool comment() const { return comment_; }
  /// Without a comment's mark.
  std::string_view text() const { return text_; }

 private:
  std::string_view rest_;
  std::string_view text_;
  int number_ = 0;
  bool comment_ = false;
};

/// Without their quotes and padding, or a comment at the end of the line.
void split_cells(std::string_view line, char separator, Cells &cells);

/// The number of cells, up to the last that isn't empty.
std::size_t filled_count(const Cells &cells);

/// The cell's value, whether it has a decimal point or a decimal comma.
std::optional<double> cell_number(std::string_view cell);

}  // namespace baro
