#pragma once

#include <stdexcept>
#include <string>

#include "core/text.hpp"

namespace baro {

enum class Status { ok, argument, config, io, unstable, unsupported, memory, internal };

/// A failure, with a message for the user that names the cause and, where there is one, a remedy.
class Error : public std::runtime_error {
 public:
  Error(Status status, const std::string &message) : std::runtime_error(message), status_(status) {}
  Status status() const { return status_; }

 private:
  Status status_;
};

/// A step that failed where a shorter one may succeed. The message says what went wrong and where.
class StepTooLong : public Error {
 public:
  explicit StepTooLong(const std::string &message) : Error(Status::unstable, message) {}
};

template <class... Parts>
[[noreturn, gnu::cold, gnu::noinline]] void fail(Status status, const Parts &...parts) {
  throw Error(status, concat(parts...));
}

}  // namespace baro
