// What each word of a tree means: a known name, a numeral, a row of letters or a free variable.
#pragma once

#include <string>
#include <unordered_set>

#include "syntax/names/binder_survey.h"
#include "syntax/names/leaves.h"
#include "syntax/names/patterns.h"
#include "syntax/notes/warnings.h"

namespace ski {

struct Resolution {
  /// The term for each leaf that has a meaning, in order. kNoTerm ends those of `Letters`.
  Leaves leaves;
  /// It has a numeral, a text or a list, itself or in a definition.
  bool has_numeral = false;
  /// The text's own definitions that it refers to.
  std::vector<Symbol> used_names = {};
  /// As in Statement.
  std::vector<std::string> other_names = {};
  /// The constructor of each arm, in order. It is none for `_`.
  std::vector<ConstructorOf> arms = {};
};

class Resolver {
 public:
  struct Rules {
    /// An unknown long name is an error.
    bool is_strict;
    /// And an unknown letter in a definition gets a note.
    bool is_program;
    bool hides_earlier_meanings;
  };
  /// `upcoming` has the names that the text defines, and `imported` is just outside `environment`.
  Resolver(Terms& terms, TokenisedText& text, Scope& scope, const Environment& environment,
           const Environment& imported, Warnings& warnings,
           const std::unordered_set<Symbol>& upcoming, Rules rules);

  /// Marks in the tree which words and binders are letters, and which definitions are recursive.
  Resolution resolve(SyntaxTree& tree, WordRules rules);

  [[nodiscard]] bool has_forward_references() const { return has_forward_references_; }
  /// Where each of the first few free variables first is.
  std::vector<Document::FreeVariable> take_free_variables() { return std::move(free_variables_); }

 private:
  using Node = SyntaxTree::Node;

  void visit(Node node);
  void check_own_name(Token name) const;
  void bind(Node node);
  void end_value(Node definition, NodeKind if_recursive);
  void end(Node opening);
  void add_other_name(Token token);
  void word(Node node, bool is_argument);
  Term text(Token token);
  Term replaced(Token word);
  Term known(Token token, Symbol name);
  bool splits(Token token);
  bool is_plainly_letters(Token token);
  Term free_variable(Token token, Symbol name);
  void check_free_word(Node node, Token token, bool is_argument);

  Terms& terms_;
  const Source& source_;
  Diagnostics& diagnostics_;
  Scope& scope_;
  const Environment& environment_;
  const Environment& imported_;
  Warnings& warnings_;
  const std::unordered_set<Symbol>& upcoming_;
  Rules text_rules_;
  Patterns patterns_;
  bool has_forward_references_ = false;
  std::vector<Document::FreeVariable> free_variables_;

  // Of the tree in hand.
  SyntaxTree* tree_ = nullptr;
  WordRules rules_{};
  SplitBinders split_binders_;
  Resolution result_;
  Buffer<Node> open_;
  /// Whether the last node ended an operand, and whether that was S at the head of its group.
  bool follows_operand_ = false;
  bool follows_s_ = false;
};

}  // namespace ski
