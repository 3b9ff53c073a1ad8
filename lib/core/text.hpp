// Text for messages, the same in every locale.
#pragma once

#include <concepts>
#include <span>
#include <string>
#include <string_view>

namespace baro {

constexpr char lower_case(char c) { return c >= 'A' && c <= 'Z' ? char(c - 'A' + 'a') : c; }

/// The shortest text that reads back as the same bits.
std::string exact_text(double value);

/// At most `digits` significant digits.
std::string rounded_text(double value, int digits = 6);

inline void append(std::string &text, std::string_view part) { text += part; }
inline void append(std::string &text, double part) { text += rounded_text(part); }
inline void append(std::string &text, char part) { text += part; }
void append(std::string &text, std::integral auto part) { text += std::to_string(part); }

template <class... Parts>
std::string concat(const Parts &...parts) {
  std::string text;
  (append(text, parts), ...);
  return text;
}

/// "a, b and c", with the given last word.
std::string listing(std::span<const std::string_view> names, std::string_view last_word = "and");

/// ` Did you mean "name"?` for the nearest of `known`, or nothing when none is near.
std::string suggestion(std::string_view name, std::span<const std::string_view> known);

}  // namespace baro
