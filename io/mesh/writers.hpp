#pragma once

#include <span>

#include "io/files/output.hpp"
#include "io/part.hpp"

// One function for each format, behind `write_mesh`.

namespace tenon {

Warnings write_binary_stl(std::span<const Part> parts, const Sink& sink);
Warnings write_ascii_stl(std::span<const Part> parts, const Sink& sink);
Warnings write_3mf(std::span<const Part> parts, const Sink& sink);
void write_obj(std::span<const Part> parts, const Sink& sink);
void write_off(std::span<const Part> parts, const Sink& sink);

}  // namespace tenon
