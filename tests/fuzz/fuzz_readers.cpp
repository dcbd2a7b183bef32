// One libFuzzer target for each reader; TESSERA_FUZZ_TARGET picks it. Run them with scripts/fuzz.

#include <zip.h>
#include <cstdlib>

#include "tessera/graph/document.hpp"
#include "tessera/graph/errors.hpp"
#include "tessera/io/load_bytes.hpp"
#include "tessera/io/project/journal_records.hpp"
#include "tessera/io/project/parts.hpp"

namespace tessera {
namespace {

/// Reads every value, so that the sanitizers see any index that is out of range.
void visit_values(const Graph& graph) {
  for (const ObjectKind kind : {ObjectKind::Node, ObjectKind::Edge}) {
    for (const std::uint32_t object : graph.objects(kind)) {
      graph.name_of(kind, object);
      for (const Column& column : graph.columns(kind)) column.value(object);
    }
  }
}

/// The checksum would stop nearly every input, so this starts behind it: "kind=data", split by 0xFE.
void fuzz_project(std::string_view bytes) {
  std::vector<Part> parts;
  while (!bytes.empty()) {
    const std::string_view part = bytes.substr(0, bytes.find('\xFE'));
    const std::size_t equals = part.find('=');
    parts.push_back({std::string(part.substr(0, equals)), std::string(part.substr(equals + 1))});
    bytes.remove_prefix(std::min(part.size() + 1, bytes.size()));
  }
  Project project = project_from_parts(parts);
  Document document(std::move(project.graph), std::move(project.history));
  while (document.redo()) visit_values(document.graph());
  while (document.undo()) visit_values(document.graph());
}

/// ZIP's checksums would stop nearly every input too, so this packs it: a workbook's parts, split by form
/// feeds.
std::string workbook_of(std::string_view bytes) {
  zip_source_t* const storage = zip_source_buffer_create(nullptr, 0, 0, nullptr);
  zip_source_keep(storage);
  zip_t* const archive = zip_open_from_source(storage, ZIP_TRUNCATE, nullptr);
  for (const char* name : {"xl/workbook.xml", "xl/_rels/workbook.xml.rels", "xl/sharedStrings.xml",
                           "xl/styles.xml", "xl/e", "xl/n"}) {
    const std::string_view part = bytes.substr(0, bytes.find('\f'));
    const zip_int64_t index =
        zip_file_add(archive, name, zip_source_buffer(archive, part.data(), part.size(), 0), 0);
    zip_set_file_compression(archive, index, ZIP_CM_STORE, 0);
    bytes.remove_prefix(std::min(part.size() + 1, bytes.size()));
  }
  zip_close(archive);
  zip_stat_t status{};
  zip_source_stat(storage, &status);
  std::string packed(status.size, '\0');
  zip_source_open(storage);
  zip_source_read(storage, packed.data(), packed.size());
  zip_source_close(storage);
  zip_source_free(storage);
  return packed;
}

/// A form feed starts a second file.
void fuzz_files(std::string_view bytes, const std::string& extension) {
  const std::size_t split = bytes.find('\f');
  std::vector<InputFile> files{{"one." + extension, std::string(bytes.substr(0, split))}};
  if (split != std::string_view::npos)
    files.push_back({"two." + extension, std::string(bytes.substr(split + 1))});
  if (extension == "xlsx") files = {{"one.xlsx", workbook_of(bytes)}};
  Progress progress;
  visit_values(load_bytes(std::move(files), {}, progress).graph);
}

}  // namespace
}  // namespace tessera

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  const char* chosen = std::getenv("TESSERA_FUZZ_TARGET");
  const std::string target = chosen != nullptr ? chosen : "csv";
  try {
    if (target == "tessera") {
      tessera::parse_records({data, size});
      tessera::fuzz_project({data, size});
    } else {
      tessera::fuzz_files({data, size}, target);
    }
  } catch (const tessera::InputError&) {
    return 0;  // Refusing is right; anything else is a finding.
  }
  return 0;
}
