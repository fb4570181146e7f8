// What a command is asked to do. A front end fills in the parts that the command reads.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "search/facilities.h"
#include "ski/options.h"

namespace ski {

/// An input's bytes, and the name that errors in it carry.
struct InputText {
  std::string name;
  std::string bytes;
  /// Then the name's extension picks the format.
  bool is_file = false;
  std::size_t first_line = 1;
  /// It is an argument, or was typed at a prompt. See ReadOptions.
  bool is_entered = false;
};

enum class Decoding : std::uint8_t { Term, Number, Bool, List, Text };

enum class Listing : std::uint8_t { Unknown, Diverging, Halting, Normal, Typable };

struct Request {
  std::vector<InputText> inputs;
  Format from = Format::Auto;
  Names names = Names::Auto;

  std::optional<Notation> to;
  /// The name of the file that gets the output, if any. Its extension picks the format.
  std::string output_name;
  bool stats = false;
  /// The options that were asked for, by name. One that turns out to do nothing gets a note.
  std::vector<std::string> given;
  /// Whether these limits are the user's, even if they equal a default.
  bool has_step_limit = false;
  bool has_output_limit = false;

  [[nodiscard]] bool is_given(std::string_view option) const {
    return std::find(given.begin(), given.end(), option) != given.end();
  }

  std::optional<Decoding> as;
  Strategy strategy = Strategy::Normal;
  bool beta = false;
  bool stack = false;
  bool explain = false;

  Algorithm algorithm = Algorithm::Eta;
  Basis basis = Basis::Own;
  bool steps = false;
  bool strip = false;

  std::optional<Convention> io;
  Engine engine = Engine::Auto;
  bool dump = false;

  bool typed = false;
  bool classical = false;
  bool shortest = false;
  bool loose = false;

  /// Each is a strategy's name, or the way to a redex as `@` and then 0 for left and 1 for right.
  std::vector<std::string> moves;

  /// The basis of a search, as it was written.
  std::string combinators = "sk";
  std::optional<std::pair<std::uint32_t, std::uint32_t>> leaves;
  bool all = false;
  bool csv = false;
  std::optional<Listing> list;
  search::Facilities facilities;

  bool shared = false;
  bool paths = false;
  bool growth = false;
  bool dot = false;
  std::optional<std::uint64_t> max_nodes;
  /// The width that a drawing in text should fit.
  std::size_t columns = 100;
};

}  // namespace ski
