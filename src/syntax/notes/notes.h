// Every note that the readers give.
//
// Nothing is dropped or reinterpreted in silence: where a text could well have meant something
// else, a note says how it was read and what to write instead. Ordinary text gets none.
#pragma once

#include <optional>
#include <string_view>

#include "ski/messages.h"

namespace ski {

struct Note {
  /// As in Advice. A name or value may be several, between blanks. `kWrite` takes the last
  /// argument.
  struct Remedy {
    Advice::Action action;
    std::string_view name = {};
    std::string_view value = {};
    std::string_view purpose = {};
  };

  std::string_view code;
  /// Its first gap is for the word that it is about.
  std::string_view text;
  std::optional<Remedy> remedy = {};
  std::optional<Remedy> other_remedy = {};
};

namespace note {

constexpr Advice::Action kSet = Advice::Action::Set;
constexpr Advice::Action kUse = Advice::Action::Use;
constexpr Advice::Action kWrite = Advice::Action::Write;

// Text that is skipped.
constexpr Note kArrowComment{"arrow_comment",
                             "skipped '{}', since its arrow starts a comment here",
                             {{kUse, "verify", "", "to check steps"}}};
constexpr Note kDashComment{
    "dash_comment", "skipped '{}', since a dash starts a comment; one after # gets no note"};
constexpr Note kRemark{"remark",
                       "skipped the remarks such as '{}'; a comment, after #, gets no note"};
constexpr Note kBullet{"bullet", "skipped the bullets such as '{}'"};
constexpr Note kMarkdown{
    "markdown", "skipped the marks such as '{}' as Markdown, and read what is between them too"};
constexpr Note kEllipsis{
    "ellipsis", "read '{}' as steps that are left out; any after the last term are not checked"};
constexpr Note kSubscript{"subscript",
                          "skipped the subscript '{}', which does not choose the logic"};
constexpr Note kSemicolonComment{
    "semicolon_comment",
    "'{}' ends a statement, so what follows it is read; a comment starts with #"};
constexpr Note kPrompt{"prompt",
                       "skipped the prompts such as '{}', and read the lines without one too; "
                       "remove any that are output"};
constexpr Note kLabel{"label", "skipped the labels such as '{}'"};
constexpr Note kSignInJustification{
    "sign_in_justification", "skipped '{}' as a justification, so nothing in it was checked"};
constexpr Note kHeading{"heading", "skipped the heading '{}'; a comment, after #, gets no note"};

// Words.
constexpr Note kSplitWord{
    "split_word", "read '{}' as {}", {{kSet, "names", "words", "to keep it whole"}}};
constexpr Note kSplitPreludeName{"split_prelude_name",
                                 "read '{}' as {}, though the prelude has '{}'",
                                 {{kSet, "prelude", "", "for that"}},
                                 {{kSet, "names", "words", "to keep it whole"}}};
constexpr Note kSplitLookAlikes{
    "split_look_alikes", "read '{}' as {}; some of those are not Latin letters, so no combinators"};
constexpr Note kSplitMisspeltName{"split_misspelt_name", "read '{}' as {}", {{kWrite}}};
constexpr Note kWholeWord{"whole_word",
                          "read '{}' as one variable; for {}, add blanks",
                          {{kSet, "names", "letters", kOrElse}}};
constexpr Note kNameOfBoundLetters{
    "name_of_bound_letters",
    "read '{}' as the defined name; for the bound variables {}, add blanks"};
constexpr Note kUnknownName{"unknown_name", "'{}' is not defined, so it is a free variable"};
constexpr Note kMisspeltName{
    "misspelt_name", "'{}' is not defined, so it is a free variable", {{kWrite}}};
constexpr Note kPreludeName{"prelude_name",
                            "'{}' is a free variable, and not the prelude's '{}'",
                            {{kSet, "prelude", "", "for that"}}};
constexpr Note kPreludeNumeral{
    "prelude_numeral", "'{}' is a free variable", {{kSet, "prelude", "", "for a numeral"}}};
constexpr Note kBirdForBoolean{"bird_for_boolean", "'{}' is the prelude's {}; the boolean is {}"};
constexpr Note kForeignKeyword{
    "foreign_keyword",
    "'{}' is no keyword, so it is a free variable; a definition is written {} = …"};
constexpr Note kForeignLambda{"foreign_lambda",
                              "'{}' is a free variable here; a function is written \\x.M"};
constexpr Note kLookAlike{"look_alike", "'{}' is a free variable, and not the combinator {}"};
constexpr Note kLowerCaseVariable{
    "lower_case_variable",
    "'{}' is a free variable beside a capital or a λ; for the combinator, write {}"};
constexpr Note kSubtraction{
    "subtraction",
    "read '{}' as one name; there are no operators, and the prelude subtracts with sub"};
constexpr Note kBits{
    "bits", "read '{}' as {}", {{kSet, "format", "blc bcl jot", "for a string of bits"}}};
constexpr Note kDNotation{
    "d_notation", "read '{}' as {}", {{kSet, "format", "metamath", "for a proof in D-notation"}}};
constexpr Note kEncoding{"encoding", "check the spelling of '{}'"};

// Binders.
constexpr Note kSplitBinder{
    "split_binder", "read the binder '{}' as {}", {{kSet, "names", "words", "to keep it whole"}}};
constexpr Note kWholeBinder{"whole_binder",
                            "read the binder '{}' as one variable; for {}, add blanks",
                            {{kSet, "names", "letters", kOrElse}}};
constexpr Note kLatexBinder{
    "latex_binder", "read this as a λ that binds '{}'; for LaTeX, put the term between $ signs"};
constexpr Note kCommandBinder{"command_binder",
                              "read this as a λ that binds '{}', which is never used; if it is a "
                              "LaTeX command, write out what it stands for"};
constexpr Note kLambdaBinder{
    "lambda_binder", "read this as a λ that binds '{}'; write \\lambda x, with a blank, or \\x"};
constexpr Note kIndexBinder{"index_binder",
                            "read '{}' as the variable that this λ binds",
                            {{kSet, "format", "debruijn", "for indices"}}};
constexpr Note kArrowBinder{"arrow_binder",
                            "read this as a function of the variable '{}'",
                            {{kUse, "verify", "", "to check a step"}}};

// Punctuation.
constexpr Note kIotaStar{"iota_star",
                         "read '{}' as Iota's application of one term to the next; it is no part "
                         "of a name, and the prelude multiplies with mul"};
constexpr Note kSquareGroup{
    "square_group",
    "read [{}] as brackets around a term; an abstraction starts its term, as in ([x, y]M)"};
constexpr Note kSquareSubstitution{
    "square_substitution",
    "read this as a function of '{}' in brackets; for a substitution, write M[x := N]"};
constexpr Note kArrowSubstitution{
    "arrow_substitution", "read this as a substitution for '{}'; := says so without a note"};
constexpr Note kSubstitutedRest{
    "substituted_rest",
    "'{}' is replaced in what follows the bracket; for the term before it, leave out the blank"};
constexpr Note kBraceGroup{"brace_group", "read '{}' as a round bracket"};
constexpr Note kBarredLetter{"barred_letter", "read '{}' as the letter without its bar"};
constexpr Note kMarkedGroup{"marked_group", "read what '{}' marks as one term, in brackets"};
constexpr Note kTextAsTerm{
    "text_as_term", "read the words of '{}' as part of the term; a remark comes after \\quad"};
constexpr Note kSubstitutedLast{"substituted_last",
                                "'{}' is replaced only in the last term before the bracket; for "
                                "more, put them in round brackets"};
constexpr Note kListForGroup{
    "list_for_group",
    "read '{}' as the start of a list, as the prelude is loaded; to group, use round brackets"};
constexpr Note kGroupForList{
    "group_for_list",
    "read '{}' as a bracket around an argument; for a list, put a blank before it"};
constexpr Note kListWithoutCommas{
    "list_without_commas",
    "read '{}' as applied to what follows it; the items of a list have commas between them"};
constexpr Note kWideCharacter{
    "wide_character",
    "read '{}' as its code point, but text is a list of UTF-8 bytes; for those, use double quotes"};
constexpr Note kClosingQuote{
    "closing_quote",
    "read the last quote as a prime in '{}', and the first as asking for a trace; remove both"};
constexpr Note kStepTag{
    "step_tag",
    "read '{}' as the kind of step; for the variable, put a blank between it and the arrow"};

// Definitions.
constexpr Note kDefinedKeyword{
    "defined_keyword", "'{}' is no keyword, so this defines it; to define '{}', leave it out"};
constexpr Note kDefinedLetters{"defined_letters",
                               "this defines the name '{}'; for a rule, write {} with blanks",
                               {{kUse, "equiv", "", "to compare the two sides"}}};
constexpr Note kDefinedTwice{
    "defined_twice",
    "'{}' is defined again, which replaces it from here on; there is no pattern matching"};
constexpr Note kDefinedLater{"defined_later",
                             "'{}' has its earlier meaning here, and not that of the definition "
                             "below; move that up, or rename it"};
constexpr Note kDefinedBuiltin{"defined_builtin",
                               "this gives the built-in '{}' another rule",
                               {{kUse, "verify equiv", "", "to test the equation"}}};
constexpr Note kDefinedInDerivation{
    "defined_in_derivation",
    "read this as the definition of '{}', and not as a step; := says so without a note"};
constexpr Note kNamedDerivation{
    "named_derivation",
    "read '{}' as a name for the next term, and not as a step; := says so without a note"};
constexpr Note kDefinedAmongQuestions{
    "defined_among_questions",
    "read this as a definition of '{}', and not as a question; := defines, and == asks"};
constexpr Note kAskedNotDefined{
    "asked_not_defined",
    "read this as a question, so '{}' keeps its meaning; := defines, and == asks"};
constexpr Note kPatternParameter{
    "pattern_parameter",
    "'{}' is a parameter here, and matches any argument; there is no pattern matching"};
constexpr Note kBoundConstructor{
    "bound_constructor", "'{}' is a new name here, and no pattern; take a value apart with case"};
constexpr Note kIdleArm{"idle_arm",
                        "the arm for '{}' is never taken: each constructor has its own"};
constexpr Note kSavedEquation{
    "saved_equation",
    "this saved line defines '{}', though it looks like an equation; remove it if it was one"};

// Other notations.
constexpr Note kIndicesFromZero{"indices_from_zero", "indices count from {}, because a 0 occurs"};
constexpr Note kFreeIndex{"free_index", "the index '{}' is free, since it is inside {}"};
constexpr Note kWholeAmongIndices{"whole_among_indices",
                                  "read '{}' as one variable; for {}, add blanks"};
constexpr Note kPolishAtom{
    "polish_atom", "read '{}' as one atom", {{kSet, "format", "polish", "for Polish notation"}}};
constexpr Note kTypeAtom{"type_atom", "read '{}' as an atom, of which nothing is known"};
constexpr Note kLongAtom{"long_atom", "read '{}' as one atom; the connectives are ~ & | -> <->"};
constexpr Note kConstantAtom{"constant_atom",
                             "read '{}' as an atom like any other; for {}, write {}"};
constexpr Note kDigitConstant{
    "digit_constant",
    "read '{}' as the constant {}; {} says so without a note, and an atom is a letter"};
constexpr Note kArrowBesideIff{
    "arrow_beside_iff",
    "read '{}' as binding more tightly than <->; books differ, so add brackets"};
constexpr Note kJoinedSequent{
    "joined_sequent",
    "read the line before this '{}' as its hypothesis; to ask both, end that line with ;"};
constexpr Note kJoinedConclusion{"joined_conclusion",
                                 "read the line after this '{}' as its conclusion"};
constexpr Note kFormulaComment{
    "formula_comment", "skipped '{}', since -- starts a comment; the connectives are ~ & | -> <->"};

}  // namespace note
}  // namespace ski
