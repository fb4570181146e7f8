#pragma once

#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <unordered_set>
#include <utility>
#include <vector>

#include "core/buffer.h"
#include "syntax/notes/notes.h"
#include "syntax/text/source.h"

namespace ski {

/// Why a part of a text is neither a token nor blank.
enum class Skip : std::uint8_t {
  // These could mean nothing else, or are checked.
  Comment,
  Markup,
  Prompt,
  LineNumber,
  Punctuation,
  Declaration,
  Justification,
  // These get a note.
  ArrowComment,
  DashComment,
  FormulaComment,
  AmbiguousMarkup,
  Bullet,
  Heading,
  Label,
  Remark,
  RemarkWithSign,
  Ellipsis,
  Subscript,
};
struct Skipped {
  TextSpan span;
  Skip why;
};

/// What reading a text has had to say so far.
class Diagnostics {
 public:
  Diagnostics(const Source& source, Budget& budget) : source_(source), skipped_(budget) {}

  /// Whatever leaves text out says so here, which gives any note that is due.
  void skip(Skip why, TextSpan span);
  [[nodiscard]] std::span<const Skipped> skipped() const { return skipped_; }

  /// Notes a guess about `word`, unless there is a note on that word already. `details` fill the
  /// further gaps of the guess's text.
  void guess(const Note& note, std::size_t offset, std::string_view word,
             std::initializer_list<std::string_view> details = {});
  /// Records that a word could have been read otherwise, though that is not worth a note.
  void mark_other_reading() { has_other_reading_ = true; }
  void report(Diagnostic error);
  /// Reports what `work` throws if that is about the text, so that reading can go on.
  template <class Work>
  void collect_errors(Work work) {
    try {
      work();
    } catch (const Failure& failure) {
      if (failure.kind() != ErrorKind::BadInput) throw;
      report(failure.error().diagnostics.front());
    }
  }
  [[nodiscard]] bool has_errors() const { return !errors_.empty(); }

  /// False once more would be left out, so that the work of finding them can be saved.
  [[nodiscard]] bool wants_notes() const;
  [[nodiscard]] bool wants_errors() const;
  [[nodiscard]] bool has_other_reading() const { return has_other_reading_; }

  /// The notes since this was last asked.
  std::vector<Diagnostic> take_notes() { return std::exchange(notes_, {}); }
  /// Returns the notes, or throws one Failure with all the errors.
  std::vector<Diagnostic> finish();

 private:
  const Source& source_;
  Buffer<Skipped> skipped_;
  std::vector<Diagnostic> notes_;
  std::vector<Diagnostic> errors_;
  /// Notes that are likely to be the cause of any errors.
  std::vector<Diagnostic> causes_;
  std::unordered_set<std::string> noted_words_;
  /// A bit for each kind of Skip that has had its note.
  std::uint32_t noted_skips_ = 0;
  bool has_other_reading_ = false;
};

}  // namespace ski
