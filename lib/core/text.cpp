#include "core/text.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <numeric>
#include <vector>

namespace baro {
namespace {

std::size_t edit_distance(std::string_view from, std::string_view to) {
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : from) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j) {
      const std::size_t replaced = diagonal + (lower_case(letter) == lower_case(to[j - 1]) ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

}  // namespace

std::string exact_text(double value) {
  std::array<char, 32> text{};
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), value).ptr};
}

std::string rounded_text(double value, int digits) {
  std::array<char, 32> text{};
  char *const last = text.data() + text.size();
  return {text.data(),
          std::to_chars(text.data(), last, value, std::chars_format::general, digits).ptr};
}

std::string listing(std::span<const std::string_view> names, std::string_view last_word) {
  std::string text;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (i > 0) text += i + 1 < names.size() ? ", " : concat(" ", last_word, " ");
    text += names[i];
  }
  return text;
}

std::string suggestion(std::string_view name, std::span<const std::string_view> known) {
  constexpr std::size_t longest_compared = 100;
  name = name.substr(0, longest_compared);
  std::string_view nearest;
  std::size_t least = std::max<std::size_t>(3, name.size() / 2 + 1);
  for (const std::string_view candidate : known) {
    const std::size_t distance = edit_distance(name, candidate);
    if (distance < least) {
      least = distance;
      nearest = candidate;
    }
  }
  return nearest.empty() ? "" : concat(" Did you mean \"", nearest, "\"?");
}

}  // namespace baro
