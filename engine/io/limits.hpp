#pragma once

#include <cstdint>
#include <string_view>

namespace tessera {

/// The most of something that a file may hold. docs/formats.md lists these.
struct Limit {
  std::uint64_t most;
  std::string_view what;
};

#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
inline constexpr Limit kNodeLimit{2'000, "nodes"};  // Or fuzzers spend their time on "*Vertices 9999999".
#else
inline constexpr Limit kNodeLimit{10'000'000, "nodes"};
#endif
inline constexpr Limit kEdgeLimit{100'000'000, "edges"};
inline constexpr Limit kAttributeLimit{50'000, "attributes"};
inline constexpr Limit kValueLimit{500'000'000, "values (rows times attributes)"};
inline constexpr Limit kFieldLimit{16'000'000, "bytes in one field"};
inline constexpr Limit kNestingLimit{200, "levels of nesting"};
inline constexpr Limit kFileLimit{2'000'000'000, "bytes when unpacked"};

}  // namespace tessera
