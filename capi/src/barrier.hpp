// The one exception barrier, and the checks on arguments that every entry point shares.
#pragma once

#include <cstdint>
#include <string_view>

#include "baroflow.h"
#include "core/error.hpp"
#include "core/float_mode.hpp"
#include "core/index.hpp"

namespace baro::capi {

/// A message that can be stored when no memory is left. A longer one is cut.
class Message {
 public:
  void assign(std::string_view text) noexcept;
  void clear() noexcept { text_[0] = '\0'; }
  const char *c_str() const noexcept { return text_; }

 private:
  char text_[2048] = "";
};

/// What baro_last_error() returns.
Message &last_error() noexcept;

/// The status of the exception being handled. Its text goes to `message`.
int explain_exception(Message &message) noexcept;

/// Runs `work` in the library's floating-point mode, and turns what it throws into a status.
/// Arithmetic needs only FloatMode. Work that parses text needs FloatEnvironment.
template <class Guard = FloatMode, class Work>
int guarded(const Work &work, Message *message = nullptr) noexcept {
  const Guard guard;
  try {
    work();
    return BARO_OK;
  } catch (...) {
    return explain_exception(message != nullptr ? *message : last_error());
  }
}

template <class Target>
Target &required(Target *pointer, const char *name) {
  if (pointer == nullptr) fail(Status::argument, "The argument ", name, " is a null pointer.");
  return *pointer;
}

inline std::string_view required_text(const char *text, const char *name) {
  return &required(text, name);
}

/// An array that may be null only when it is empty.
template <class Value>
std::span<Value> required_array(Value *values, std::int64_t count, const char *name) {
  if (count < 0) fail(Status::argument, "The length of ", name, " is ", count, ", below 0.");
  if (count == 0) return {};
  return {&required(values, name), static_cast<std::size_t>(count)};
}

/// Writes what fits, with a NUL, and reports the full length.
void give_text(std::string_view source, char *text, std::int64_t capacity, std::int64_t *length);

}  // namespace baro::capi
