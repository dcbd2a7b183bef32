#pragma once

#include <memory>

#include "tessera/io/load.hpp"
#include "tessera/io/project.hpp"

namespace tessera {

/// Where a document came from. Recovery loads it again if the crash came before the snapshot was written.
struct JournalOrigin {
  std::string title;         // What to call the work when offering it.
  std::string project_path;  // Where Save writes; empty if it was never saved.
  LoadRequest request;       // Not used when there is a project path or an example.
  std::string example;
};

/// A journal whose program is gone.
struct OrphanJournal {
  std::string folder;
  JournalOrigin origin;
  std::size_t action_count = 0;
  std::int64_t modified = 0;  // Seconds since 1970.
};

struct Recovery;

/// Keeps the actions on one document safe from a crash, in a locked folder under $XDG_STATE_HOME/tessera.
/// Start one after each load and each save, and discard() the one before. Use it from one thread.
class Journal {
 public:
  /// `base` is a copy of the document as `origin` holds it; a background thread writes and then frees it.
  /// Throws an InputError when the state folder cannot be written.
  Journal(const JournalOrigin& origin, Project base);
  /// Leaves the journal to be recovered, unless it is discarded or has no actions.
  ~Journal();

  /// Once this returns, the action survives a kill. It never waits for the disk, and never throws:
  /// what cannot be written is tried again with the next record, and problem() says why.
  void append(const HistoryAction& action);
  /// The view to come back to. It does not count as work to recover.
  void append_view(std::string_view view_json);
  /// Why recovery might lose work just now; empty when all is well.
  std::string problem() const;
  /// Waits until recovery no longer needs the origin's files.
  void wait_for_snapshot() const;
  /// The work is saved or given up: removes the journal. Later records are ignored.
  void discard();

 private:
  class Writer;
  explicit Journal(std::unique_ptr<Writer> writer);
  friend Recovery recover_journal(const OrphanJournal& orphan);

  std::unique_ptr<Writer> writer_;
};

struct Recovery {
  Project project;
  std::unique_ptr<Journal> journal;  // The same journal, now ours: go on appending to it.
  std::vector<std::string> warnings;
};

/// The newest first. Those of running programs are left out, and those without actions are removed.
std::vector<OrphanJournal> orphan_journals();
/// Throws an InputError, and leaves the journal as it is, when it cannot be replayed or another copy has it.
Recovery recover_journal(const OrphanJournal& orphan);
/// Does nothing if another copy has recovered it meanwhile.
void discard_journal(const OrphanJournal& orphan);

}  // namespace tessera
