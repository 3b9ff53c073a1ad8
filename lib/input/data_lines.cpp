#include "input/data_lines.hpp"

#include <algorithm>
#include <string>

#include "input/characters.hpp"
#include "input/number.hpp"

namespace baro {
namespace {

constexpr std::size_t none = std::string_view::npos;

// A spreadsheet's error values start like comments, but are cells that have gone wrong.
bool starts_error_value(std::string_view text) {
  for (const std::string_view error : {"#N/A", "#DIV/0", "#VALUE!", "#REF!", "#NUM!", "#NAME?"}) {
    if (text.starts_with(error)) return true;
  }
  return false;
}

bool starts_comment(std::string_view text) {
  const char first = char_at(text, 0);
  return first == '#' ? !starts_error_value(text)
                      : first == '%' || first == '!' || text.starts_with("//");
}

// The place of the quote that closes the one at the start. A doubled quote stands for itself.
std::size_t closing_quote(std::string_view text) {
  if (!text.starts_with('"') && !text.starts_with('\'')) return none;
  std::size_t place = text.find(text.front(), 1);
  while (place != none && char_at(text, place + 1) == text.front()) {
    place = text.find(text.front(), place + 2);
  }
  return place;
}

}  // namespace

bool DataLines::advance() {
  while (!rest_.empty()) {
    text_ = rest_.substr(0, rest_.find('\n'));
    rest_.remove_prefix(std::min(text_.size() + 1, rest_.size()));
    ++number_;
    if (text_.find_first_not_of(";\t,| \"\f") == none) continue;
    // A spreadsheet puts quotes around a comment that holds its separator.
    const std::string_view start = trimmed(text_);
    const std::string_view inside = start.substr(start.starts_with("\"# ") ? 1 : 0);
    comment_ = starts_comment(inside);
    if (comment_)
      text_ = inside.substr(std::min(inside.find_first_not_of("#%!/ \t"), inside.size()));
    return true;
  }
  return false;
}

void split_cells(std::string_view line, char separator, Cells &cells) {
  const bool spaces = separator == ' ';
  const auto separates = [&](char c) { return spaces ? is_blank(c) : c == separator; };
  cells.clear();
  for (;; line.remove_prefix(1)) {
    while (is_blank(char_at(line, 0)) && (spaces || line.front() != separator))
      line.remove_prefix(1);
    if (spaces && (line.empty() || (!cells.empty() && starts_comment(line)))) return;
    const std::size_t quote = closing_quote(line);
    std::size_t end = quote == none ? 0 : quote + 1;
    bool comment = false;
    for (; end < line.size() && !separates(line[end]); ++end) {
      comment =
          end > 0 && line[end - 1] == ' ' && starts_comment(line.substr(end)) && line[end] != '%';
      if (comment) break;
    }
    std::string_view cell = trimmed(line.substr(0, end));
    if (quote != none && cell.size() == quote + 1) cell = trimmed(cell.substr(1, quote - 1));
    cells.push_back(cell);
    line.remove_prefix(end);
    if (line.empty() || comment) return;
  }
}

std::size_t filled_count(const Cells &cells) {
  std::size_t count = cells.size();
  while (count > 0 && cells[count - 1].empty()) --count;
  return count;
}

std::optional<double> cell_number(std::string_view cell) {
  if (const auto value = parse_number(cell)) return value;
  if (cell.find_first_not_of("0123456789+-.,eEdD") != none) return std::nullopt;
  std::string plain(cell);
  std::replace(plain.begin(), plain.end(), ',', '.');
  // Fortran drops the letter from an exponent of three digits: 0.1234-100.
  const std::size_t length = number_length(plain);
  if (length + 4 == plain.size() && is_one_of(plain[length], "+-") && plain.find('.') < length) {
    plain.insert(length, 1, 'e');
  }
  return parse_number(plain);
}

}  // namespace baro
