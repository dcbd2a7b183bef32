#include <gtest/gtest.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <filesystem>
#include <fstream>

#include "graph/random_actions.hpp"
#include "tessera/io/atomic_file.hpp"
#include "tessera/io/export.hpp"
#include "tessera/io/file_stamp.hpp"
#include "tessera/io/generate.hpp"
#include "tessera/io/journal.hpp"

namespace tessera {
namespace {

namespace fs = std::filesystem;

std::string contents(const std::string& path) {
  std::ifstream file(path, std::ios::binary);
  return {std::istreambuf_iterator<char>(file), {}};
}

template <typename Work>
std::string error_of(Work work) {
  try {
    work();
  } catch (const InputError& error) {
    return error.what();
  }
  return "no error";
}

#define EXPECT_HOLDS(text, part) EXPECT_PRED_FORMAT2(testing::IsSubstring, part, text)

CommitStep set_first(double number, std::uint32_t column = 0) {
  return {"Set", {SetValue{ObjectKind::Node, 0, column, number}}};
}

/// Makes writes past `bytes` fail, as on a full disk.
class FileSizeLimit {
 public:
  explicit FileSizeLimit(rlim_t bytes) {
    std::signal(SIGXFSZ, SIG_IGN);
    getrlimit(RLIMIT_FSIZE, &former_);
    const rlimit limit{bytes, former_.rlim_max};
    setrlimit(RLIMIT_FSIZE, &limit);
  }
  ~FileSizeLimit() { setrlimit(RLIMIT_FSIZE, &former_); }

 private:
  rlimit former_{};
};

/// Runs `work` in a child, which calls its argument after each piece. The child is killed a little after
/// piece number `wanted`. Returns how many pieces it reported.
template <typename Work>
int kill_during(int wanted, int delay_us, Work work) {
  std::array<int, 2> ends{};
  EXPECT_EQ(pipe(ends.data()), 0);
  const pid_t child = fork();
  if (child == 0) {
    error_of([&] { work([&] { return write(ends[1], "x", 1) == 1; }); });
    _exit(1);
  }
  close(ends[1]);
  int reported = 0;
  for (char byte = 0; read(ends[0], &byte, 1) == 1;) {
    if (++reported != wanted) continue;
    usleep(delay_us);
    kill(child, SIGKILL);
  }
  close(ends[0]);
  int status = 0;
  waitpid(child, &status, 0);
  EXPECT_TRUE(WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL);
  return reported;
}

class Storage : public testing::Test {
 protected:
  void SetUp() override {
    ASSERT_NE(mkdtemp(folder.data()), nullptr);
    setenv("XDG_STATE_HOME", (folder + "/state").c_str(), 1);
    path = folder + "/work.tessera";
  }
  void TearDown() override { fs::remove_all(folder); }

  /// Leaves a journal behind in which the first node's size was set to 1, 2, ... `last`.
  static OrphanJournal crash_after(int last, const JournalOrigin& origin = {.title = "harbour"}) {
    {
      Journal journal(origin, {harbour_graph()});
      for (int size = 1; size <= last; ++size) journal.append(set_first(size));
    }
    return orphan_journals().at(0);
  }
  static double first_size(const Project& project) { return project.graph.node_columns()[0].number(0); }

  std::string folder = fs::temp_directory_path() / "tessera-XXXXXX";
  std::string path;
};

TEST_F(Storage, ProjectsAndJournalsBringBackAnyHistory) {
  for (unsigned seed = 0; seed < 15; ++seed) {
    SCOPED_TRACE(seed);
    Document document(harbour_graph());
    auto journal = std::make_unique<Journal>(JournalOrigin{}, Project{harbour_graph()});
    document.observe_actions([&](const HistoryAction& action) {
      if (journal) journal->append(action);
    });
    RandomActions actions(seed);
    for (int count = 0; count < 120; ++count) actions.perform_on(document);
    journal->append_view("{\"zoom\": 2}");
    journal.reset();
    save_project(path, document.graph(), document.history(), "{\"zoom\": 2}");
    EXPECT_EQ(read_project(path).graph.edge_slots(), document.graph().edge_slots());
    const Recovery recovery = recover_journal(orphan_journals().at(0));
    recovery.journal->discard();
    for (const Project& project : {read_project(path), recovery.project}) {
      EXPECT_EQ(project.view_json, "{\"zoom\": 2}");
      Document expected(document.graph(), document.history());
      Document reopened(project.graph, project.history);
      ASSERT_TRUE(same_content(reopened.graph(), expected.graph()));
      ASSERT_TRUE(same_content(reopened.loaded_graph(), harbour_graph()));
      for (const Scenario& scenario : document.history().scenarios) {
        for (Document* one : {&expected, &reopened}) one->perform(SwitchScenario{scenario.name});
        ASSERT_TRUE(same_content(reopened.graph(), expected.graph()));
      }
    }
  }
}

TEST_F(Storage, TheVersionOneFileStillOpens) {
  Project project = read_project(TESSERA_TEST_DATA "/version-1.tessera");
  EXPECT_EQ(project.view_json, "{}");
  EXPECT_EQ(project.history.steps.at(0)->note, "Survey");
  EXPECT_EQ(project.history.scenarios.at(0).steps.at(0), project.history.steps[0]);  // Shared, not copied.
  EXPECT_EQ(first_size(project), 7);
  EXPECT_FALSE(project.graph.has_node(3));
  Document document(std::move(project.graph), std::move(project.history));
  EXPECT_TRUE(same_content(document.loaded_graph(), harbour_graph()));
  EXPECT_TRUE(document.redo());
  EXPECT_EQ(document.graph().id(0), "Mühle");
  EXPECT_EQ(document.graph().edge_columns()[0].name(), "tonnes");
}

TEST_F(Storage, DamageIsRefusedOrHarmless) {
  const std::string whole = contents(TESSERA_TEST_DATA "/version-1.tessera");
  const Project original = project_from_bytes(whole, "x");
  int refused = 0;
  for (std::size_t at = 0; at < whole.size(); ++at) {
    std::string bytes = whole;
    bytes[at] ^= 0x11;
    refused += error_of([&] {
                 EXPECT_TRUE(same_content(project_from_bytes(bytes, "x").graph, original.graph));
               }) != "no error";
  }
  EXPECT_GT(refused, 400);
  EXPECT_HOLDS(error_of([&] { project_from_bytes(whole.substr(0, whole.size() / 2), "x"); }), "x is damaged");
}

TEST_F(Storage, AKillDuringASaveLeavesAWholeFile) {
  const Graph graph = generate_graph({.node_count = 2000, .edge_count = 20000});
  for (int round = 0; round < 12; ++round) {
    const int saved = kill_during(1, round * 450, [&](auto report) {
      for (int number = 1;; ++number) {
        save_project(path, graph, {}, std::to_string(number));
        report();
      }
    });
    const Project project = read_project(path);
    EXPECT_GE(std::stoi(project.view_json), saved);
    EXPECT_TRUE(same_content(project.graph, graph));
  }
}

TEST_F(Storage, AFullDiskLeavesTheOldFile) {
  save_project(path, harbour_graph(), {}, "old");
  const FileStamp stamp = stamp_of(path);
  const Graph large = generate_graph({});
  const std::string error = error_of([&] {
    const FileSizeLimit limit(10'000);
    save_project(path, large, {}, "new");
  });
  EXPECT_HOLDS(error, "work.tessera: File too large");
  EXPECT_EQ(stamp_of(path), stamp);
  EXPECT_EQ(std::distance(fs::directory_iterator(folder), {}), 1);
  save_project(path, harbour_graph(), {}, "old");
  EXPECT_NE(stamp_of(path), stamp);
}

TEST_F(Storage, AReadOnlyFolderIsReported) {
  save_project(path, harbour_graph(), {}, "old");
  fs::permissions(folder, fs::perms(0555));
  const bool is_root = geteuid() == 0;  // Permissions do not bind root.
  if (is_root && seteuid(65534) != 0) GTEST_SKIP() << "cannot leave root";
  const std::string save_error = error_of([&] { save_project(path, harbour_graph(), {}, "new"); });
  const std::string journal_error = error_of([] { Journal({}, {}).discard(); });
  ASSERT_TRUE(!is_root || seteuid(0) == 0);
  fs::permissions(folder, fs::perms(0700));
  EXPECT_HOLDS(save_error, "Permission denied");
  EXPECT_HOLDS(journal_error, "Permission denied");
  EXPECT_EQ(read_project(path).view_json, "old");
}

TEST_F(Storage, AKillLosesNoAppendedAction) {
  for (int round = 0; round < 8; ++round) {
    const int appended = kill_during(1 + round * 40, 0, [&](auto report) {
      Journal journal({.example = "small"}, {generate_graph({.node_count = 30, .edge_count = 80})});
      for (int number = 1;; ++number) {
        journal.append(set_first(number, 1));
        report();
      }
    });
    const Recovery recovery = recover_journal(orphan_journals().at(0));
    EXPECT_GE(recovery.project.graph.node_columns()[1].number(0), appended);
    recovery.journal->discard();
  }
  EXPECT_TRUE(fs::is_empty(folder + "/state/tessera/journals"));
}

TEST_F(Storage, ATornRecordIsDroppedAndTheJournalGoesOn) {
  const OrphanJournal orphan = crash_after(3);
  fs::resize_file(orphan.folder + "/actions", fs::file_size(orphan.folder + "/actions") - 2);
  {
    const Recovery recovery = recover_journal(orphan);
    EXPECT_EQ(first_size(recovery.project), 2);
    EXPECT_EQ(recovery.warnings.size(), 1U);
    recovery.journal->append(set_first(9));
  }
  EXPECT_EQ(first_size(recover_journal(orphan).project), 9);
}

TEST_F(Storage, ALiveJournalIsNeitherOfferedNorTaken) {
  const OrphanJournal orphan = crash_after(1);
  EXPECT_EQ(orphan.origin.title, "harbour");
  Recovery recovery = recover_journal(orphan);
  EXPECT_TRUE(orphan_journals().empty());
  EXPECT_HOLDS(error_of([&] { recover_journal(orphan); }), "another Tessera");
  discard_journal(orphan);
  recovery.journal.reset();
  EXPECT_EQ(orphan_journals().size(), 1U);
  discard_journal(orphan);
  EXPECT_TRUE(orphan_journals().empty());
}

TEST_F(Storage, RecoveryNeedsEitherTheSnapshotOrUnchangedFiles) {
  save_project(path, harbour_graph(), {}, "");
  const OrphanJournal orphan = crash_after(2, {.project_path = path});
  fs::remove(orphan.folder + "/base.tessera");
  EXPECT_EQ(first_size(recover_journal(orphan).project), 2);  // Which writes the snapshot again.
  save_project(path, generate_graph({}), {}, "");
  EXPECT_EQ(recover_journal(orphan).project.graph.node_count(), 4U);
  fs::remove(orphan.folder + "/base.tessera");
  EXPECT_HOLDS(error_of([&] { recover_journal(orphan); }), "changed or gone");
}

TEST_F(Storage, AJournalCatchesUpAfterAFullDisk) {
  {
    Journal journal({}, {harbour_graph()});
    journal.wait_for_snapshot();
    {
      const FileSizeLimit limit(100);
      for (int size = 1; size <= 10; ++size) journal.append(set_first(size));
    }
    EXPECT_HOLDS(journal.problem(), "File too large");
    journal.append(set_first(11));
    EXPECT_EQ(journal.problem(), "");
  }
  EXPECT_EQ(recover_journal(orphan_journals().at(0)).project.history.applied, 11U);
}

TEST_F(Storage, ChangesAreNetAndFollowRenamedAttributes) {
  Document document(harbour_graph());
  document.perform(set_first(5));
  document.perform(set_first(7));
  document.perform(GroupSteps{0, 2, "Grow", "=Survey, 2024"});
  document.commit("There and back",
                  {SetValue{ObjectKind::Node, 1, 0, 3.0}, SetValue{ObjectKind::Node, 1, 0, -2.0}});
  document.commit("Shape", {RenameColumn{ObjectKind::Node, 0, "area"}, RemoveColumn{ObjectKind::Node, 1},
                            RemoveEdge{1}, InsertNode{4, "pier", {2.0}}, RenameNode{3, "lock"}});
  export_changes(document, path);
  EXPECT_EQ(contents(path),
            "object,attribute,old,new,note\n"
            "node attribute kind,,present,absent,\n"
            "node attribute area,name,size,area,\n"
            "node mill,area,1.5,7,\"'=Survey, 2024\"\n"
            "node lock,id,gate,lock,\n"
            "node pier,,absent,present,\n"
            "node pier,area,,2,\n"
            "edge dock -- yard,,present,absent,\n");
}

}  // namespace
}  // namespace tessera
