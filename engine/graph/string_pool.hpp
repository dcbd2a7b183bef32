#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tessera {

/// Distinct strings, numbered from 0 in order of arrival, without an allocation for each.
class StringPool {
 public:
  std::uint32_t intern(std::string_view text);
  std::optional<std::uint32_t> find(std::string_view text) const;
  void reserve(std::size_t count);
  std::size_t size() const { return starts_.size() - 1; }

  /// Valid until the next intern().
  std::string_view operator[](std::size_t code) const {
    return {characters_.data() + starts_[code], starts_[code + 1] - starts_[code]};
  }

 private:
  static constexpr std::uint32_t kVacant = UINT32_MAX;
  struct Bucket {
    std::uint32_t hash = 0;
    std::uint32_t code = kVacant;
  };
  std::size_t bucket_for(std::string_view text, std::uint32_t hash) const;

  std::string characters_;
  std::vector<std::size_t> starts_{0};
  std::vector<Bucket> buckets_;  // Open addressing; a power of two, at most half full.
};

}  // namespace tessera
