#pragma once

#include <cstdint>
#include <string>

namespace tessera {

/// Tells whether a file has been written since. Take one on opening and after each save, and compare
/// it with a fresh one before saving: if they differ and the file exists, someone else has saved there.
struct FileStamp {
  bool exists = false;  // As a regular file.
  std::uint64_t inode = 0;
  std::uint64_t size = 0;
  std::uint64_t modified_ns = 0;  // Since 1970.
  bool operator==(const FileStamp&) const = default;
};

FileStamp stamp_of(const std::string& path);

}  // namespace tessera
