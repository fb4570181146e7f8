#include "syntax/words.h"

#include <charconv>

#include "core/encodings.h"
#include "core/text.h"
#include "syntax/letters.h"

namespace ski {
namespace {

/// More than this is noise, and each costs a pass over the text to locate.
constexpr std::size_t kMostNotes = 5;
constexpr std::size_t kMostErrors = 200;

bool is_lower_case(std::string_view letter) { return letter[0] >= 'a' && letter[0] <= 'z'; }

}  // namespace

WordReader::WordReader(Terms& terms, const Source& source, Scope& scope,
                       const Environment& environment, std::unordered_set<Symbol> upcoming,
                       Remarks& remarks)
    : terms_(terms),
      source_(source),
      scope_(scope),
      environment_(environment),
      upcoming_(std::move(upcoming)),
      is_strict_(!upcoming_.empty()),
      remarks_(remarks) {}

void WordReader::read(Token token, bool whole, Assembler& assembler) {
  const Symbol name = token.symbol();
  const std::string& word = terms_.spelling(name);
  if (source_.is_guessed(word)) note(token, concat("check the spelling of ", quote_word(word)));
  const bool is_escaped = whole && scope_.is_lower_case_builtin(name);
  if (const Term term = is_escaped ? kNoTerm : known(name, assembler); term != kNoTerm) {
    assembler.add(term);
  } else if (is_number(word) && environment_.has_numerals()) {
    assembler.add(numeral(token));
  } else if (!whole && !upcoming_.contains(name) && splits(token, assembler)) {
    for_each_letter(word, [&](std::string_view text) {
      const Symbol letter = terms_.symbol(text);
      const Term meaning = known(letter, assembler);
      assembler.add(meaning != kNoTerm ? meaning : free_variable(token, letter, true));
    });
  } else {
    assembler.add(free_variable(token, name, whole));
  }
}

void WordReader::read_text(Token token, Assembler& assembler) {
  remarks_.has_numeral |= environment_.has_numerals();
  assembler.add(byte_list(terms_, terms_.spelling(token.symbol())));
}

Term WordReader::known(Symbol name, const Assembler& assembler) {
  const Term term = scope_.use(name);
  const bool is_iota = term == kI && assembler.is_under_star() && terms_.spelling(name) == "i";
  return is_iota ? kIota : term;
}

Term WordReader::numeral(Token token) {
  const std::string& digits = terms_.spelling(token.symbol());
  std::uint64_t value = 0;
  if (std::from_chars(digits.data(), digits.data() + digits.size(), value).ec != std::errc{}) {
    source_.fail_at(token.offset(), concat("a numeral can be at most ", UINT64_MAX));
  }
  remarks_.has_numeral = true;
  return church_numeral(terms_, value);
}

bool WordReader::splits(Token token, const Assembler& assembler) {
  const std::string& word = terms_.spelling(token.symbol());
  if (!has_several_letters(word)) return false;
  if (rules_.names == Names::Letters) return true;
  const bool is_auto = rules_.names == Names::Auto;
  if (all_letters(word, [&](std::string_view letter) {
        return is_auto ? scope_.knows(letter) : scope_.is_lower_case_builtin(terms_.symbol(letter));
      })) {
    return true;
  }
  if (!is_auto || !rules_.is_compact) return false;
  // `Sxyz` surprises nobody, but `Succ` and `foo` look like words.
  std::string_view previous;
  const bool is_plainly_letters = all_letters(word, [&](std::string_view letter) {
    const bool is_free = letter.size() == 1 && is_lower_case(letter) && !scope_.knows(letter);
    const bool in_order = !is_free || previous.empty() || letter[0] == previous[0] + 1;
    previous = is_free ? letter : std::string_view();
    return in_order;
  });
  if (!is_plainly_letters || (is_lower_case(word) && !assembler.is_under_prefix())) {
    note(token, concat("read ", quote_word(word), " as ", quote_letters(word),
                       "; --names words keeps it whole"));
  }
  return true;
}

Term WordReader::free_variable(Token token, Symbol name, bool whole) {
  const std::string& word = terms_.spelling(name);
  const bool is_long = letter_length(word) != word.size() && !is_number(word);
  if (upcoming_.contains(name)) {
    report(token, concat(quote_word(word), " is used before its definition; move that above this"));
  } else if (is_long &&
             (is_strict_ ? remarks_.errors.size() < kMostErrors
                         : remarks_.notes.size() < kMostNotes && !noted_.contains(name))) {
    const bool worth_searching = is_strict_ || has_let_ || !environment_.empty();
    const std::string nearest = worth_searching ? nearest_name(word, scope_.names()) : "";
    const std::string hint = nearest.empty() ? "" : concat("; did you mean '", nearest, "'?");
    if (is_strict_ && !(whole && hint.empty())) {
      report(token, concat("unknown name ", quote_word(word), hint));
    } else if (!hint.empty() || (has_let_ && !whole)) {
      note(token, concat(quote_word(word), " is not defined, so it is a free variable", hint));
    } else if (!whole) {
      note_unsplit(token);
    }
    noted_.insert(name);
  } else if (is_long && is_strict_ && !whole) {
    ++remarks_.errors_left_out;
  }
  return terms_.variable(name);
}

void WordReader::note_unsplit(Token token) {
  const std::string& word = terms_.spelling(token.symbol());
  if (rules_.names != Names::Auto || !has_several_letters(word)) return;
  const bool starts_with_combinator =
      find_combinator(word.substr(0, letter_length(word))).has_value();
  const bool has_bound_letter = !all_letters(
      word, [&](std::string_view letter) { return !scope_.is_bound(terms_.symbol(letter)); });
  if (starts_with_combinator || (has_bound_letter && is_short_letter_row(word))) {
    note(token, concat("read ", quote_word(word), " as one variable; for ", quote_letters(word),
                       ", add blanks or use --names letters"));
  }
}

void WordReader::note(Token token, const std::string& message) {
  if (remarks_.notes.size() < kMostNotes && noted_.insert(token.symbol()).second) {
    remarks_.notes.push_back(source_.at(token.offset(), message));
  }
}

void WordReader::report(Token token, const std::string& message) {
  report(remarks_.errors.size() < kMostErrors ? source_.at(token.offset(), message) : Diagnostic{});
}

void WordReader::report(Diagnostic error) {
  if (remarks_.errors.size() < kMostErrors) {
    remarks_.errors.push_back(std::move(error));
  } else {
    ++remarks_.errors_left_out;
  }
}

}  // namespace ski
