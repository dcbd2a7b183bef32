#pragma once

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <array>
#include <filesystem>
#include <string>

#include "tessera/graph/errors.hpp"

namespace tessera {

inline constexpr const char* kRecordsFile = "actions";

inline std::string last_error() { return std::generic_category().message(errno); }

/// A journal's records, open and locked. The kernel lifts the lock however the process ends.
class LockedFile {
 public:
  explicit LockedFile(const std::filesystem::path& folder, int extra_flags = 0)
      : descriptor_(
            ::open((folder / kRecordsFile).c_str(), O_RDWR | O_APPEND | O_CLOEXEC | extra_flags, 0600)),
        held_(descriptor_ >= 0 && ::flock(descriptor_, LOCK_EX | LOCK_NB) == 0) {}
  ~LockedFile() {
    if (descriptor_ >= 0) ::close(descriptor_);
  }
  LockedFile(const LockedFile&) = delete;
  LockedFile& operator=(const LockedFile&) = delete;

  bool held() const { return held_; }
  int descriptor() const { return descriptor_; }

  std::string read_all() const {
    std::string bytes;
    std::array<char, 1 << 16> chunk{};
    for (ssize_t count = 0; (count = ::read(descriptor_, chunk.data(), chunk.size())) != 0;) {
      if (count < 0) throw InputError("cannot read the journal: " + last_error());
      bytes.append(chunk.data(), count);
    }
    return bytes;
  }

  /// Removes from `bytes` what was written. False, with errno set, if any is left.
  bool write(std::string& bytes) const {
    while (!bytes.empty()) {
      const ssize_t written = ::write(descriptor_, bytes.data(), bytes.size());
      if (written < 0 && errno != EINTR) return false;
      if (written > 0) bytes.erase(0, written);
    }
    return true;
  }

 private:
  int descriptor_;
  bool held_;
};

}  // namespace tessera
