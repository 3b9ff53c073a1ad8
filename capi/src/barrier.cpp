#include "barrier.hpp"

#include <new>
#include <stdexcept>

namespace baro::capi {

static_assert(int(Status::argument) == BARO_ERROR_ARGUMENT &&
              int(Status::config) == BARO_ERROR_CONFIG && int(Status::io) == BARO_ERROR_IO &&
              int(Status::unstable) == BARO_ERROR_UNSTABLE &&
              int(Status::unsupported) == BARO_ERROR_UNSUPPORTED &&
              int(Status::memory) == BARO_ERROR_MEMORY &&
              int(Status::internal) == BARO_ERROR_INTERNAL);

void Message::assign(std::string_view text) noexcept {
  std::size_t length = text.copy(text_, sizeof(text_) - 1);
  // Don't cut a UTF-8 character in two.
  while (length > 0 && length < text.size() && (text[length] & 0xc0) == 0x80) --length;
  text_[length] = '\0';
}

Message &last_error() noexcept {
  thread_local Message message;
  return message;
}

int explain_exception(Message &message) noexcept {
  try {
    throw;
  } catch (const Error &error) {
    message.assign(error.what());
    return int(error.status());
  } catch (const std::bad_alloc &) {
    message.assign("There is not enough memory.");
    return BARO_ERROR_MEMORY;
  } catch (const std::length_error &) {
    message.assign("There is not enough memory: an array would be too large to address.");
    return BARO_ERROR_MEMORY;
  } catch (const std::exception &error) {
    message.assign(error.what());
  } catch (...) {
    message.assign("An unknown fault in Baroflow.");
  }
  return BARO_ERROR_INTERNAL;
}

void give_text(std::string_view source, char *text, std::int64_t capacity, std::int64_t *length) {
  const std::span<char> buffer = required_array(text, capacity, "text");
  if (!buffer.empty()) buffer[source.copy(buffer.data(), buffer.size() - 1)] = '\0';
  if (length != nullptr) *length = std::ssize(source);
}

}  // namespace baro::capi
