#include "io/files/input.hpp"
#include "io/files/letters.hpp"
#include "io/mesh/corner_joiner.hpp"
#include "io/mesh/mesh_text.hpp"
#include "io/mesh/readers.hpp"

namespace tenon {
namespace {

/// Only the vertices and the ends of facets carry meaning. The order of the corners decides which side is out, so a
/// normal may be missing or "nan". Programs put names and remarks after the other words, and break lines anywhere.
class AsciiStlReader {
 public:
  AsciiStlReader(const std::filesystem::path& path, std::string_view text)
      : path_(path), lines_(path, text), joiner_(text.size() / 400) {}

  ImportedMesh read() {
    while (lines_.next()) {
      if (const char first = lines_.rest().front(); first == '#' || first == ';' || first == '/') continue;
      if (state_ == State::remark) state_ = State::strict;
      while (!lines_.rest().empty()) take(lines_.word());
    }
    if (in_facet_ || corners_so_far() > 0) lines_.fail("the file is cut short: it ends inside a facet");
    if (!ended_) mesh_.warnings.emplace_back("it ends without 'endsolid', so it may be cut short");
    mesh_.boundary.points = joiner_.take_points();
    coordinates_.conclude(path_, mesh_);
    return std::move(mesh_);
  }

 private:
  /// Where words that are not STL's own may stand.
  enum class State : std::uint8_t {
    strict,  ///< Nowhere.
    remark,  ///< Up to the end of the line.
    loose    ///< Up to the next word of STL: in a normal, and after the solid.
  };

  void take(std::string_view word) {
    std::string lower = lower_case(word);
    if (equal_ignoring_case(word, "end")) lower += lower_case(lines_.word());
    const std::string_view keyword = lower;
    if (keyword == "vertex") {
      mesh_.boundary.polygons.items.push_back(joiner_.number_of(coordinates_.point([&] { return next_word(lines_); })));
      state_ = State::strict;
    } else if (keyword == "endloop" || keyword == "endfacet") {
      end_facet();
      in_facet_ = keyword == "endloop";
    } else if (keyword == "facet" || keyword == "normal" || keyword == "outer" || keyword == "loop" ||
               keyword == "outerloop") {
      if (corners_so_far() > 0) lines_.fail_expecting("'vertex' or 'endloop'", word);
      state_ = keyword == "normal" ? State::loose : State::remark;
      in_facet_ = true;
      ended_ = false;
    } else if (keyword.starts_with("solid") || keyword.starts_with("endsolid") || keyword == "end") {
      end_facet();
      ended_ = keyword.starts_with("end");
      state_ = ended_ ? State::loose : State::strict;
      skip_name();
    } else if (keyword == "color") {
      state_ = State::remark;
    } else if (state_ == State::strict) {
      lines_.fail_expecting("a word of STL such as 'facet' or 'vertex'", word);
    }
  }

  /// A name runs to the end of its line, unless the facets are on that line too.
  void skip_name() {
    while (!lines_.rest().empty()) {
      const std::string_view word = lines_.word();
      if (equal_ignoring_case(word, "facet") && equal_ignoring_case(lines_.rest().substr(0, 7), "normal ")) return;
    }
  }

  void end_facet() {
    if (corners_so_far() == 1 || corners_so_far() == 2) lines_.fail("a facet needs three vertices");
    if (corners_so_far() > 0) mesh_.boundary.polygons.end_row();
    state_ = State::remark;
    in_facet_ = false;
  }

  std::size_t corners_so_far() const {
    return mesh_.boundary.polygons.items.size() - mesh_.boundary.polygons.starts.back();
  }

  const std::filesystem::path& path_;
  Lines lines_;
  Coordinates coordinates_{lines_};
  CornerJoiner joiner_;
  ImportedMesh mesh_;
  State state_ = State::strict;
  bool in_facet_ = false, ended_ = false;
};

}  // namespace

ImportedMesh read_ascii_stl(const std::filesystem::path& path) {
  return AsciiStlReader(path, decoded_mesh_text(path, read_import(path))).read();
}

}  // namespace tenon
