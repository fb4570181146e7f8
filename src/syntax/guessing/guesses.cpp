#include "syntax/guessing/guesses.h"

#include "ski/failure.h"
#include "syntax/reading/letters.h"

namespace ski {
namespace {

/// More than this is noise, and each costs a pass over the text to locate.
constexpr std::size_t kMaxNotes = 5;
constexpr std::size_t kMaxErrors = 200;

/// The first gap is for the word, and the others for the details.
std::string_view text_of(Guess guess) {
  switch (guess) {
    case Guess::ArrowComment:
      return "'{}' starts a comment here, so the rest of the line is skipped; ski verify checks "
             "steps";
    case Guess::SemicolonComment:
      return "'{}' ends a statement, so what follows it is read; a comment starts with #";
    case Guess::Heading: return "skipped the heading '{}'; a comment, after #, gets no note";
    case Guess::SignInJustification:
      return "skipped '{}' as a justification, so nothing in it was checked";
    case Guess::Label:
      return "skipped the labels such as '{}'; for a variable, leave out the brackets";
    case Guess::Prompt:
      return "skipped the prompts such as '{}', and read the lines without one too; remove any "
             "that are "
             "output";
    case Guess::SplitWord: return "read '{}' as {}; --names words keeps it whole";
    case Guess::SplitName: return "read '{}' as {}; {}";
    case Guess::NameOfBoundLetters:
      return "read '{}' as the defined name; for the bound variables {}, add blanks";
    case Guess::WholeWord:
      return "read '{}' as one variable; for {}, add blanks or use --names letters";
    case Guess::UnknownName: return "'{}' is not defined, so it is a free variable";
    case Guess::MisspeltName:
      return "'{}' is not defined, so it is a free variable; did you mean '{}'?";
    case Guess::PreludeName: return "'{}' is a free variable; for the prelude's '{}', add -p";
    case Guess::BirdForBoolean: return "'{}' is the prelude's {}; the boolean is {}";
    case Guess::PreludeNumeral: return "'{}' is a free variable; for a numeral, add -p";
    case Guess::ForeignKeyword:
      return "'{}' is no keyword, so it is a free variable; a definition is written {} = …";
    case Guess::ForeignLambda: return "'{}' is a free variable here; a function is written \\x.M";
    case Guess::LookAlike: return "'{}' is a free variable, and not the combinator {}";
    case Guess::LowerCaseVariable:
      return "'{}' is a free variable beside a capital or a λ; for the combinator, write {}";
    case Guess::Subtraction:
      return "read '{}' as one name; there are no operators, and the prelude subtracts with sub";
    case Guess::Bits:
      return "read '{}' as {}; for a string of bits, add --from blc, --from bcl or --from jot";
    case Guess::DNotation: return "read '{}' as {}; for a proof in D-notation, add --from metamath";
    case Guess::Encoding: return "check the spelling of '{}'";
    case Guess::SplitBinder: return "read the binder '{}' as {}; --names words keeps it whole";
    case Guess::WholeBinder:
      return "read the binder '{}' as one variable; for {}, add blanks or use --names letters";
    case Guess::LatexBinder:
      return "read this as a λ that binds '{}'; for LaTeX, put the term between $ signs";
    case Guess::LambdaBinder:
      return "read this as a λ that binds '{}'; write \\lambda x, with a blank, or \\x";
    case Guess::IndexBinder:
      return "read '{}' as the variable that this λ binds; for indices, add --from debruijn";
    case Guess::ArrowBinder:
      return "read this as a function of the variable '{}'; to check a step, use ski verify";
    case Guess::IotaStar:
      return "read '{}' as Iota's application of one term to the next; it is no part of a name, "
             "and the prelude multiplies with "
             "mul";
    case Guess::SquareSubstitution:
      return "read this as a function of '{}' in brackets; for a substitution, write M[x := N]";
    case Guess::SubstitutedLast:
      return "'{}' is replaced only in the last term before the bracket; for more, put them in "
             "round brackets";
    case Guess::ListForGroup:
      return "read '{}' as the start of a list, as the prelude is loaded; to group, use round "
             "brackets";
    case Guess::GroupForList:
      return "read '{}' as a bracket around an argument; for a list, put a blank before it";
    case Guess::ListWithoutCommas:
      return "read '{}' as applied to what follows it; the items of a list have commas between "
             "them";
    case Guess::WideCharacter:
      return "read '{}' as its code point, but text is a list of UTF-8 bytes; for those, use "
             "double quotes";
    case Guess::DefinedLater:
      return "'{}' has its earlier meaning here, and not that of the definition below; move that "
             "up, or rename it";
    case Guess::SquareGroup:
      return "read [{}] as brackets around a term; an abstraction starts its term, as in ([x, y]M)";
    case Guess::ClosingQuote:
      return "read the last quote as a prime in '{}', and the first as asking for a trace; remove "
             "both";
    case Guess::StepTag:
      return "read '{}' as the kind of step; for the variable, put a blank after the arrow";
    case Guess::DefinedKeyword:
      return "'{}' is no keyword, so this defines it; to define '{}', leave it out";
    case Guess::DefinedLetters:
      return "this defines the name '{}'; for a rule write {} with blanks, or compare with ski "
             "equiv";
    case Guess::DefinedTwice:
      return "'{}' is defined again, which replaces it from here on; there is no pattern matching";
    case Guess::DefinedBuiltin:
      return "this gives the built-in '{}' another rule; to test the equation, use ski verify or "
             "ski equiv";
    case Guess::DefinedInDerivation:
      return "read this as the definition of '{}', and not as a step; := says so without a note";
    case Guess::DefinedAmongQuestions:
      return "read this as a definition of '{}', and not as a question; := defines, and == asks";
    case Guess::AskedNotDefined:
      return "read this as a question, so '{}' keeps its meaning; := defines, and == asks";
    case Guess::PatternParameter:
      return "'{}' is a parameter here, and matches any argument; there is no pattern matching";
    case Guess::SavedEquation:
      return "this saved line defines '{}', though it looks like an equation; remove it if it was "
             "one";
    case Guess::IndicesFromZero: return "indices count from {}, because a 0 occurs";
    case Guess::WholeAmongIndices: return "read '{}' as one variable; for {}, add blanks";
    case Guess::PolishAtom: return "read '{}' as one atom; for Polish notation, add --from polish";
    case Guess::LongAtom: return "read '{}' as one atom; the connectives are ~ & | -> <->";
    case Guess::FormulaComment:
      return "'{}' starts a comment, so the rest of the line is skipped; the connectives are ~ & | "
             "-> <->";
    case Guess::JoinedSequent:
      return "read the line before this '{}' as its hypothesis; to ask both, end that line with ;";
    case Guess::ArrowBesideIff:
      return "read '{}' as binding more tightly than <->; books differ, so add brackets";
    case Guess::DigitConstant:
      return "read '{}' as the constant {}; {} says so without a note, and an atom is a letter";
    case Guess::ConstantAtom: return "read '{}' as an atom like any other; for {}, write {}";
  }
  return "";
}

std::string filled(std::string_view text, std::string_view word,
                   std::initializer_list<std::string_view> details) {
  std::string message;
  const auto fill = [&](std::string_view part) {
    const std::size_t gap = text.find("{}");
    if (gap == std::string_view::npos) return;
    message.append(text.substr(0, gap)) += part;
    text.remove_prefix(gap + 2);
  };
  fill(shortened(word));
  for (const std::string_view detail : details) fill(detail);
  return message.append(text);
}

}  // namespace

void Remarks::guess(Guess guess, std::size_t offset, std::string_view word,
                    std::initializer_list<std::string_view> details) {
  has_other_reading_ = true;
  if (!wants_notes() || !noted_words_.emplace(word).second) return;
  notes_.push_back(noted_words_.size() <= kMaxNotes
                       ? source_.at(offset, filled(text_of(guess), word, details))
                       : Diagnostic{"further notes are not shown", source_.name()});
  if (guess == Guess::DefinedKeyword || guess == Guess::DefinedLetters ||
      guess == Guess::SemicolonComment || guess == Guess::ArrowComment) {
    causes_.push_back(notes_.back());
  }
}

void Remarks::report(std::size_t offset, std::string message) {
  if (wants_errors()) report(source_.at(offset, std::move(message)));
}

void Remarks::report(Diagnostic error) {
  if (!wants_errors()) return;
  errors_.push_back(errors_.size() < kMaxErrors
                        ? std::move(error)
                        : Diagnostic{"further errors are not shown", source_.name()});
}

bool Remarks::wants_notes() const { return noted_words_.size() <= kMaxNotes; }
bool Remarks::wants_errors() const { return errors_.size() <= kMaxErrors; }

std::vector<Diagnostic> Remarks::finish() {
  if (errors_.empty()) return take_notes();
  errors_.insert(errors_.end(), causes_.begin(), causes_.end());
  throw Failure({ErrorKind::BadInput, std::move(errors_)});
}

}  // namespace ski
