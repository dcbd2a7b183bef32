#pragma once

#include <stdexcept>

namespace tessera {

/// Something the user gave cannot be used. The message is shown as it stands, so it names the cause.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The command line itself is wrong.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace tessera
