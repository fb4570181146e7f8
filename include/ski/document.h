// What goes into the reader, and what comes out.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "ski/options.h"
#include "ski/result.h"
#include "ski/term.h"

namespace ski {

/// A larger input is refused.
inline constexpr std::size_t kMaxInputBytes = std::size_t{1} << 30;

/// An input's bytes, and the name that errors in it carry.
struct InputText {
  std::string name;
  std::string bytes;
  /// Then the name's extension picks the format.
  bool is_file = false;
  std::size_t first_line = 1;
  /// It is an argument, or was typed at a prompt, so `Lxy` is letters even among definitions.
  bool is_entered = false;
  /// Only for `read_program`, in place of `bytes`, so that a long Lazy K file need not be held. It
  /// fills the buffer from that offset on, and gives the count, which is 0 only at the end. It may
  /// throw Failure.
  std::function<std::size_t(std::size_t offset, std::span<char> buffer)> read_at = nullptr;
};

struct ReadOptions {
  Format format = Format::Auto;
  Names names = Names::Auto;
  /// A name that the text defines means that definition even above it, where otherwise any earlier
  /// meaning holds.
  bool hides_earlier_meanings = false;
  /// The text is one program, so it may be Lazy K that is wrapped over many lines, or Jot.
  bool expects_program = false;
};

/// The format that an input is read in: `chosen`, or else what its name or first bytes show.
Format format_of(const InputText& input, Format chosen = Format::Auto);
/// Whether a text has nothing but s, k and i, and so would print nothing as an Unlambda program.
bool is_pure_unlambda(const InputText& input);

/// The input as UTF-8 with \n, from any encoding that the reader takes. Offsets refer to this.
Result<std::string> text_of(const InputText& input);

struct Statement {
  enum class Role : std::uint8_t {
    Definition,  ///< The term is an Abbreviation or a Rule.
    Term,
    Trace,  ///< Written 'term.
  };
  Role role;
  Term term;
  /// It has a numeral, a text or a list, itself or in a definition that is not the prelude's.
  bool has_numeral = false;
  /// Its bytes in the text.
  std::size_t begin = 0;
  std::size_t end = 0;
  /// Its own name, or that of a `let` in it, if that refers to itself, even by way of other names.
  /// The term cannot show this, since the same fixed point can be written by hand.
  std::string recursive_name = {};
  /// As it is written: a definition's signature, or the `data` that a constructor is of.
  std::string declaration = {};
  bool is_constructor = false;
  /// The names that its term does not show as they were written: those with `::`, and the
  /// constructors in patterns.
  std::vector<std::string> other_names = {};
};

struct ImportedFile {
  /// As the ImportHandler named it, or such as `std/list.ski`.
  std::string name;
  bool is_standard;
  /// What follows `as`, if anything does.
  std::string prefix;
  /// The file that has the import. Empty for a text whose name has no extension.
  std::string importer;
};

/// `test "name": left = right`
struct ProgramTest {
  /// It may be empty.
  std::string name;
  /// Its message is empty.
  Diagnostic place;
  Statement left;
  /// Without it, `left` has to be true.
  std::optional<Statement> right;
};

class Origins;

/// What an input holds, whatever its format.
struct Document {
  struct FreeVariable {
    std::string name;
    /// Its message is empty.
    Diagnostic place;
  };

  std::vector<Statement> statements;
  /// How the text was read, where that could surprise.
  std::vector<Diagnostic> notes = {};
  /// For a program: how the format says it is run, and the start of its input.
  std::optional<Convention> convention = {};
  std::string embedded_input = {};
  /// If not empty, the start of the input under any convention but bits, where blanks count.
  std::string embedded_bytes = {};
  /// A word in it could have been read otherwise, so a verdict should show what was read.
  bool has_other_reading = false;
  /// That of the input.
  std::string name = {};
  /// Where each of the first few first occurs.
  std::vector<FreeVariable> free_variables = {};
  /// For the library: where the parts of its terms came from. It may be null.
  std::shared_ptr<const Origins> origins = {};
  std::vector<ProgramTest> tests = {};

  static Document of(Term term) { return {{{Statement::Role::Term, term}}}; }

  [[nodiscard]] const std::string& embedded_input_for(Convention chosen) const {
    return chosen != Convention::Bits && !embedded_bytes.empty() ? embedded_bytes : embedded_input;
  }
  /// The same convention and embedded input, with other statements.
  [[nodiscard]] Document with_statements(std::vector<Statement> others) const {
    return {std::move(others), {}, convention, embedded_input, embedded_bytes, false, name};
  }
};

/// A statement for a command to work on.
struct Subject {
  Statement statement;
  /// Set when every definition of a file is being worked on.
  std::string name = {};
};

/// Whether `main` stands for a file without terms, or is one of its definitions like any other.
enum class Main : bool { Alone, OneOfAll };

struct TermPair {
  Term left;
  Term right;
  bool has_other_reading;
};

/// Whether two terms are equivalent.
struct PairQuestion {
  Term left;
  Term right;
  /// Of its equation; 0 if the terms were given apart.
  std::size_t line;
  /// As in Document.
  bool has_other_reading;
  /// The reading got a note, or a line could have been a definition or a question.
  bool is_guessed;
};

/// A text cut into statements that have not been read yet, for a prompt that takes each in turn.
struct Outline {
  struct Piece {
    /// With blanks for what comes before it on its line, so that errors have the right column.
    InputText text;
    /// The name that it defines, if any.
    std::string name;
    /// The others that it has, apart from its parameters.
    std::vector<std::string> words;
    /// A definition includes a signature just before it. Declarations are imports and `data`.
    enum class Kind : std::uint8_t { Statement, Declarations, Test };
    Kind kind = Kind::Statement;
  };

  std::vector<Piece> pieces;
  /// The last one has an open bracket or comment, or stops where more must follow.
  bool is_unfinished;
  /// About what lies between the statements.
  std::vector<Diagnostic> notes;
};

/// A closed term, with how it talks to the world.
struct Program {
  Term term;
  Convention convention = Convention::LazyK;
  /// It reads this before any other input.
  std::string embedded_input = {};
  /// For the error, if the term is not closed after all.
  std::vector<Document::FreeVariable> free_variables = {};
  /// For the error, if its output is malformed. The message is empty.
  Diagnostic place = {};
};

/// A note, if a file of this name would be run under another convention than the program's.
std::optional<Diagnostic> lost_convention(const std::string& file_name,
                                          std::optional<Convention> convention);

/// `OtherMachines` are those of Lazy K and of binary λ-calculus.
enum class BuildTarget : std::uint8_t { Executable, Page, Packed, OtherMachines };
/// By the extension: none, .html, .skb, or one of .lazy, .blc8 and .blc.
std::optional<BuildTarget> build_target(std::string_view file_name);

struct BuildOptions {
  /// Picks the target. For another machine, the program gets an adapter to that one's convention.
  std::string name;
  /// What runs the program: for an executable the one that is built from src/runtime, and for a
  /// page the playground's player.html.
  std::string_view runtime = {};
  /// For another machine: searches for a smaller term.
  bool optimise = false;
};

struct ProgramFileOptions {
  /// Ends in .lazy, .blc, .blc8 or .skb, which picks the format.
  std::string name;
  /// Of a .lazy file.
  std::optional<Notation> notation = {};
  /// In place of the document's.
  std::optional<Convention> convention = {};
  /// Keeps only the program in a .skb file, without names.
  bool strip = false;
};

}  // namespace ski
