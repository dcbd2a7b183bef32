#include "tessera/graph/string_pool.hpp"

#include <algorithm>
#include <bit>
#include <functional>

namespace tessera {
namespace {

std::uint32_t hash_of(std::string_view text) {
  return static_cast<std::uint32_t>(std::hash<std::string_view>{}(text));
}

}  // namespace

std::size_t StringPool::bucket_for(std::string_view text, std::uint32_t hash) const {
  const std::size_t mask = buckets_.size() - 1;
  for (std::size_t at = hash & mask;; at = (at + 1) & mask) {
    const Bucket& bucket = buckets_[at];
    if (bucket.code == kVacant || (bucket.hash == hash && (*this)[bucket.code] == text)) return at;
  }
}

void StringPool::reserve(std::size_t count) {
  if (count * 2 <= buckets_.size()) return;
  std::vector<Bucket> grown(std::bit_ceil(std::max<std::size_t>(count * 2, 16)));
  const std::size_t mask = grown.size() - 1;
  for (const Bucket& bucket : buckets_) {
    if (bucket.code == kVacant) continue;
    std::size_t at = bucket.hash & mask;
    while (grown[at].code != kVacant) at = (at + 1) & mask;
    grown[at] = bucket;
  }
  buckets_ = std::move(grown);
}

std::uint32_t StringPool::intern(std::string_view text) {
  reserve(size() + 1);
  const std::uint32_t hash = hash_of(text);
  Bucket& bucket = buckets_[bucket_for(text, hash)];
  if (bucket.code == kVacant) {
    bucket = {hash, static_cast<std::uint32_t>(size())};
    characters_.append(text);
    starts_.push_back(characters_.size());
  }
  return bucket.code;
}

std::optional<std::uint32_t> StringPool::find(std::string_view text) const {
  if (buckets_.empty()) return std::nullopt;
  const std::uint32_t code = buckets_[bucket_for(text, hash_of(text))].code;
  return code == kVacant ? std::nullopt : std::optional(code);
}

}  // namespace tessera
