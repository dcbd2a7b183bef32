#pragma once

#include "tessera/io/file_stamp.hpp"
#include "tessera/io/journal.hpp"

namespace tessera {

/// What a journal's file says, up to its first torn or damaged record.
struct JournalRecords {
  JournalOrigin origin;
  std::vector<FileStamp> stamps;  // Of the origin's files, when the journal began.
  std::vector<HistoryAction> actions;
  std::optional<std::string> view_json;
  std::size_t sound_bytes = 0;  // 0 when even the first record is unreadable.
};

/// The request that loads `origin` again, with absolute paths.
LoadRequest request_for(const JournalOrigin& origin);
std::vector<FileStamp> stamps_of(const LoadRequest& request);

std::string origin_record(const JournalOrigin& origin);
std::string action_record(const HistoryAction& action);
std::string view_record(std::string_view view_json);
JournalRecords parse_records(std::string_view bytes);

}  // namespace tessera
