#include "io/mesh/binary_off.hpp"

#include <bit>

#include "io/files/input.hpp"
#include "io/files/lines.hpp"
#include "io/mesh/off_keyword.hpp"

namespace tenon {
namespace {

/// Takes numbers of four bytes off the front of the data.
class BinaryNumbers {
 public:
  BinaryNumbers(std::string_view bytes, std::endian order) : bytes_(bytes), order_(order) {}

  bool has(std::uint64_t count) const { return count <= bytes_.size() / size; }
  bool is_used_up() const { return trimmed(bytes_).empty(); }
  void skip(std::size_t count) { bytes_.remove_prefix(count * size); }

  std::uint32_t whole() {
    std::uint32_t value = 0;
    for (std::size_t at = 0; at < size; ++at) {
      value = value << 8U | static_cast<unsigned char>(bytes_[order_ == std::endian::big ? at : size - 1 - at]);
    }
    skip(1);
    return value;
  }
  double real() { return std::bit_cast<float>(whole()); }

  /// A count of numbers that follow it, if they are all there.
  std::optional<std::uint32_t> length() {
    if (!has(1)) return std::nullopt;
    const std::uint32_t count = whole();
    return has(count) ? std::optional(count) : std::nullopt;
  }

 private:
  static constexpr std::size_t size = 4;

  std::string_view bytes_;
  std::endian order_;
};

bool take_binary_face(BinaryNumbers& numbers, bool has_colour, PolygonMesh& mesh) {
  const std::optional<std::uint32_t> corners = numbers.length();
  if (!corners) return false;
  for (std::uint32_t corner = 0; corner < *corners; ++corner) {
    if (mesh.polygons.items.emplace_back(numbers.whole()) >= mesh.points.size()) return false;
  }
  mesh.polygons.end_row();
  if (!has_colour) return true;
  const std::optional<std::uint32_t> channels = numbers.length();
  if (channels) numbers.skip(*channels);
  return channels.has_value();
}

std::optional<PolygonMesh> mesh_if_it_fits(BinaryNumbers numbers, OffKeyword keyword, bool faces_have_colours) {
  if (!numbers.has(4) || (keyword.gives_dimension && numbers.whole() != 3)) return std::nullopt;
  const std::uint64_t point_count = numbers.whole(), face_count = numbers.whole();
  numbers.skip(1);
  if (!numbers.has(point_count * ((keyword.homogeneous ? 4 : 3) + keyword.extra_numbers))) return std::nullopt;
  PolygonMesh mesh;
  for (std::uint64_t point = 0; point < point_count; ++point) {
    const Vector3 place{numbers.real(), numbers.real(), numbers.real()};
    mesh.points.push_back(as_point(keyword.homogeneous ? place / numbers.real() : place));
    numbers.skip(keyword.extra_numbers);
  }
  for (std::uint64_t face = 0; face < face_count; ++face) {
    if (!take_binary_face(numbers, faces_have_colours, mesh)) return std::nullopt;
  }
  return numbers.is_used_up() ? std::optional(std::move(mesh)) : std::nullopt;
}

}  // namespace

std::optional<PolygonMesh> binary_off(const std::filesystem::path& path, std::string_view bytes) {
  Lines header(path, bytes, '#');
  header.next();
  std::string_view first = header.word();
  const std::optional<OffKeyword> keyword = take_off_keyword(first);
  const std::string_view second = header.word();
  if (!keyword || !equal_ignoring_case(second, "binary")) return std::nullopt;
  const std::size_t line_end = bytes.find('\n', static_cast<std::size_t>(second.data() - bytes.data()));
  const std::string_view data = line_end != std::string_view::npos ? bytes.substr(line_end + 1) : "";
  for (const std::endian order : {std::endian::big, std::endian::little}) {
    for (const bool faces_have_colours : {true, false}) {
      if (std::optional<PolygonMesh> mesh = mesh_if_it_fits({data, order}, *keyword, faces_have_colours)) return mesh;
    }
  }
  reject(path, "it is cut short or damaged: the counts of this binary OFF do not fit its size");
}

}  // namespace tenon
