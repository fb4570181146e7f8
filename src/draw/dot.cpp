#include "draw/dot.h"

#include <array>
#include <cmath>

#include "ski/messages.h"

namespace ski::draw {

std::string quoted(std::string_view text) {
  std::string literal = "\"";
  for (const char byte : text) {
    switch (byte) {
      case '"': literal += "\\\""; break;
      case '\\': literal += "\\\\"; break;
      case '\n': literal += "\\n"; break;
      case '&': literal += "&amp;"; break;
      default: literal += byte;
    }
  }
  return literal + '"';
}

std::string begin_graph() {
  return concat(
      "digraph ski {\n"
      "  graph [pad=0.2, bgcolor=white, nodesep=0.25, ranksep=0.35, fontname=Helvetica];\n"
      "  node [shape=box, style=\"rounded,filled\", width=0.36, height=0.32, margin=\"0.07,0.03\", "
      "fontname=Helvetica, fontsize=13, color=",
      quoted(ink(0)), ", fillcolor=", quoted(wash(0)),
      "];\n"
      "  edge [arrowsize=0.6, fontname=Helvetica, fontsize=11, color=",
      quoted(ink(0)), "];\n");
}

std::string begin_pinned_graph() {
  return begin_graph() +
         "  graph [layout=neato, inputscale=72, splines=false, outputorder=edgesfirst];\n"
         "  edge [dir=none];\n";
}

std::string pinned(double x, double y) {
  return concat("pos=\"", std::lround(x), ',', std::lround(y), "!\"");
}

std::string_view ink(std::uint8_t tone) {
  constexpr std::array kInks = {"#6b7280", "#d55e00", "#0072b2", "#009e73", "#b0529b", "#a67c00"};
  return kInks[tone];
}

std::string_view wash(std::uint8_t tone) {
  constexpr std::array kWashes = {"#f6f7f9", "#fde3d0", "#d6eaf7", "#d3f2e8", "#f5dff0", "#f8efc9"};
  return kWashes[tone];
}

}  // namespace ski::draw
