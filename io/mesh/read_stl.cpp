#include <fcntl.h>
#include <fmt/core.h>

#include <algorithm>
#include <cstring>

#include "io/files/descriptor.hpp"
#include "io/files/input.hpp"
#include "io/files/letters.hpp"
#include "io/files/text.hpp"
#include "io/mesh/corner_joiner.hpp"
#include "io/mesh/readers.hpp"
#include "io/mesh/stl_record.hpp"
#include "kernel/support/parallel.hpp"

namespace tenon {
namespace {

/// An STL that is read a piece at a time, because making room for a large one takes longer than reading it.
class StlFile {
 public:
  explicit StlFile(const std::filesystem::path& path)
      : path_(path), file_(::open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK)) {
    std::error_code error(file_ ? 0 : errno, std::generic_category());
    if (!error) size_ = std::filesystem::file_size(path, error);
    if (error) throw FileError(fmt::format("cannot read '{}': {}", path.string(), error.message()));
    if (size_ == 0) reject(path, "it is empty");
    check_limit(path, size_, import_limits::file_bytes, "bytes");
    if (size_ >= stl::header_size)
      std::memcpy(&declared_, piece(stl::title_size, sizeof declared_).data(), sizeof declared_);
  }

  /// A binary header may begin with "solid" too, but the records after it are full of zero bytes.
  bool is_ascii() const {
    if (size_ == stl::header_size + declared_ * stl::record_size) return false;
    const std::optional<std::string> start = decode_text(piece(0, std::min<std::size_t>(size_, 512)));
    return start && equal_ignoring_case(trimmed(*start).substr(0, 5), "solid");
  }

  std::size_t triangle_count(Warnings& warnings) const {
    if (size_ < stl::header_size) reject(path_, "it does not begin with 'solid', and is too short for a binary STL");
    const std::size_t room = (size_ - stl::header_size) / stl::record_size;
    const std::string mismatch =
        fmt::format("its header promises {} triangles, but it has room for {}", declared_, room);
    if (declared_ > room) reject(path_, "it is cut short, or is no STL: " + mismatch);
    // Programs that write to a stream cannot go back to fill in the count.
    const std::size_t count = declared_ == 0 ? room : declared_;
    if (declared_ != room) warnings.push_back(fmt::format("{}; read {}", mismatch, count));
    check_limit(path_, count, import_limits::faces, "faces");
    return count;
  }

  /// The distinct corners of the triangles from `first` on. `corners` receives their numbers in that list.
  std::vector<Point3> read_triangles(std::size_t first, std::span<Index> corners) const {
    const std::size_t count = corners.size() / 3;
    const std::string records = piece(stl::header_size + first * stl::record_size, count * stl::record_size);
    CornerJoiner joiner(count * 3 / 4);
    for (std::size_t triangle = 0; triangle < count; ++triangle) {
      stl::Facet facet{};
      std::memcpy(&facet, &records[triangle * stl::record_size], sizeof facet);
      for (std::size_t corner = 0; corner < 3; ++corner) {
        const Point3 point = widened(facet.corners[corner]);
        if (std::isnan(point.x + point.y + point.z)) {
          reject(path_, fmt::format("triangle {} has a coordinate that is not a number", first + triangle + 1));
        }
        corners[3 * triangle + corner] = joiner.number_of(point);
      }
    }
    return joiner.take_points();
  }

 private:
  std::string piece(std::size_t offset, std::size_t size) const {
    std::string bytes(size, '\0');
    if (::pread(file_.number(), bytes.data(), size, static_cast<off_t>(offset)) != std::ssize(bytes)) {
      reject(path_, "it cannot be read to its end");
    }
    return bytes;
  }

  const std::filesystem::path& path_;
  Descriptor file_;
  std::size_t size_ = 0;
  std::uint32_t declared_ = 0;
};

/// For each chunk, the numbers of its points among those of all chunks.
Rows<Index> join_chunks(std::span<const std::vector<Point3>> chunks, std::vector<Point3>& points) {
  constexpr std::size_t look_ahead = 16;
  std::size_t total = 0;
  for (const std::vector<Point3>& chunk : chunks) total += chunk.size();
  CornerJoiner joiner(total);
  Rows<Index> numbers;
  numbers.items.reserve(total);
  for (const std::vector<Point3>& chunk : chunks) {
    for (std::size_t at = 0; at < chunk.size(); ++at) {
      if (at + look_ahead < chunk.size()) joiner.expect(chunk[at + look_ahead]);
      numbers.items.push_back(joiner.number_of(chunk[at]));
    }
    numbers.end_row();
  }
  points = joiner.take_points();
  return numbers;
}

/// Neighbours in space are mostly neighbours in the file, so most corners are joined within a chunk, in parallel.
ImportedMesh read_binary(const StlFile& file) {
  constexpr std::size_t chunk_size = 8192;
  ImportedMesh mesh;
  const std::size_t count = file.triangle_count(mesh.warnings);
  Rows<Index>& polygons = mesh.boundary.polygons;
  polygons.items.resize(3 * count);
  polygons.starts.resize(count + 1);
  const auto corners = [&](std::size_t begin, std::size_t end) {
    return std::span(polygons.items).subspan(3 * begin, 3 * (end - begin));
  };
  std::vector<std::vector<Point3>> chunks(count / chunk_size + 1);
  parallel_chunks(count, chunk_size, [&](std::size_t begin, std::size_t end) {
    chunks[begin / chunk_size] = file.read_triangles(begin, corners(begin, end));
  });
  const Rows<Index> numbers = join_chunks(chunks, mesh.boundary.points);
  parallel_chunks(count, chunk_size, [&](std::size_t begin, std::size_t end) {
    for (Index& corner : corners(begin, end)) corner = numbers[begin / chunk_size][corner];
    for (std::size_t row = begin + 1; row <= end; ++row) polygons.starts[row] = static_cast<Index>(3 * row);
  });
  return mesh;
}

ImportedMesh read_ascii(const std::filesystem::path& path, std::string_view text) {
  Rows<Index> polygons;
  CornerJoiner joiner(text.size() / 400);
  const auto corners_so_far = [&] { return polygons.items.size() - polygons.starts.back(); };
  Lines lines(path, text);
  bool ended = false;
  while (lines.next()) {
    for (std::string keyword; !(keyword = lower_case(lines.word())).empty();) {
      ended = keyword == "endsolid" || keyword == "end";
      if (ended || keyword == "solid" || keyword == "color") break;
      if (keyword == "vertex") {
        polygons.items.push_back(joiner.number_of(lines.point()));
      } else if (keyword == "endloop") {
        if (corners_so_far() < 3) lines.fail("a facet needs three vertices");
        polygons.end_row();
      } else if (keyword == "normal") {
        // The order of the corners decides, and many programs write "nan" here.
        for (int axis = 0; axis < 3; ++axis) lines.word();
      } else if (keyword != "facet" && keyword != "outer" && keyword != "loop" && keyword != "endfacet") {
        lines.fail_expecting("a word of STL such as 'facet' or 'vertex'", keyword);
      } else if (corners_so_far() > 0) {
        lines.fail_expecting("'vertex' or 'endloop'", keyword);
      }
    }
  }
  if (!ended || corners_so_far() > 0) lines.fail("the file is cut short: it ends without 'endsolid'");
  return {{joiner.take_points(), std::move(polygons)}, resolution_of(lines), {}};
}

}  // namespace

ImportedMesh read_stl(const std::filesystem::path& path) {
  const StlFile file(path);
  return file.is_ascii() ? read_ascii(path, plain_text(path, read_import(path))) : read_binary(file);
}

}  // namespace tenon
