#pragma once

#include <string>
#include <string_view>

namespace tessera {

/// Writes beside `path` and takes its place on commit(), so that a failure or a kill leaves the old file
/// whole. A device or a pipe is written directly. Failures throw an InputError that names the cause.
class AtomicFile {
 public:
  explicit AtomicFile(std::string path);
  ~AtomicFile();
  AtomicFile(const AtomicFile&) = delete;
  AtomicFile& operator=(const AtomicFile&) = delete;

  void write(std::string_view bytes);
  void flush();
  void commit();

 private:
  [[noreturn]] void fail() const;

  std::string path_;       // As the user gave it.
  std::string target_;     // With links followed.
  std::string temporary_;  // Empty when writing directly, and after commit().
  std::string buffer_;
  int descriptor_ = -1;
};

void write_file(const std::string& path, std::string_view bytes);

}  // namespace tessera
