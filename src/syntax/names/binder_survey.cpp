#include "syntax/names/binder_survey.h"

#include <unordered_map>
#include <vector>

#include "syntax/names/letters.h"

namespace ski {
namespace {

class Survey {
 public:
  Survey(Terms& terms, Scope& scope, WordRules rules)
      : terms_(terms), scope_(scope), rules_(rules), open_(terms.budget()) {}

  SplitBinders run(const SyntaxTree& tree) {
    tree.walk([&](SyntaxTree::Node node) {
      const Token token = tree.token(node.at);
      switch (node.kind) {
        case NodeKind::Name: return word(token);
        case NodeKind::Reference: return word(token.with(Token::kWhole));
        case NodeKind::Definition:
        case NodeKind::Let:
        case NodeKind::Field:
        case NodeKind::Parameter: return bind(token.with(Token::kWhole), node.at);
        case NodeKind::Binder:
        case NodeKind::DotlessBinder:
        case NodeKind::ArrowBinder: return bind(token, node.at);
        case NodeKind::Case:
        case NodeKind::Arm:
        case NodeKind::Part:
        case NodeKind::InRest: return open_.push({kNoName, 0, false});
        case NodeKind::End: return end(open_.pop());
        default: return;
      }
    });
    return std::move(split_);
  }

 private:
  struct Open {
    Symbol binder;
    std::uint32_t at;
    bool may_split;
  };

  void word(Token token) {
    if (scope_.is_bound(token.symbol())) return void(scope_.use(token.symbol()));
    if (offers_.empty() || scope_.knows(token.symbol())) return;
    const std::string& word = terms_.spelling(token.symbol());
    if (token.is_whole() && has_several_letters(word)) return;
    const auto could_be_known = [&](std::string_view letter) {
      return scope_.knows(letter) || is_offered(letter);
    };
    if (!rules_.is_compact && !all_letters(word, could_be_known)) return;
    for_each_letter(word, [&](std::string_view letter) {
      if (is_offered(letter) && !scope_.knows(letter)) split_[offered_by(letter).back()] = true;
    });
  }

  void bind(Token binder, std::uint32_t at) {
    const std::string& word = terms_.spelling(binder.symbol());
    const bool may_split = !binder.is_whole() && has_several_letters(word);
    scope_.bind(binder.symbol());
    open_.push({binder.symbol(), at, may_split});
    if (!may_split) return;
    const bool is_compact = rules_.agreed_to_split(binder.symbol()).value_or(rules_.is_compact);
    const bool looks_like_letters =
        is_short_letter_row(word) && (!rules_.has_definitions || is_alphabet_run(word));
    if (rules_.names == Names::Letters || (is_compact && looks_like_letters)) split_[at] = false;
    for_each_letter(word, [&](std::string_view letter) { offered_by(letter).push_back(at); });
  }

  void end(Open open) {
    if (open.binder == kNoName) return;
    if (open.may_split) {
      if (scope_.innermost_is_used() && split_.contains(open.at)) split_[open.at] = false;
      for_each_letter(terms_.spelling(open.binder),
                      [&](std::string_view letter) { offered_by(letter).pop_back(); });
    }
    scope_.unbind();
  }

  /// The open binders that would bind `letter` if they were split, innermost last.
  std::vector<std::uint32_t>& offered_by(std::string_view letter) {
    terms_.budget().tick();
    return offers_[letter];
  }

  [[nodiscard]] bool is_offered(std::string_view letter) const {
    terms_.budget().tick();
    const auto found = offers_.find(letter);
    return found != offers_.end() && !found->second.empty();
  }

  Terms& terms_;
  Scope& scope_;
  WordRules rules_;
  Buffer<Open> open_;
  std::unordered_map<std::string_view, std::vector<std::uint32_t>> offers_;
  SplitBinders split_;
};

}  // namespace

SplitBinders find_split_binders(Terms& terms, const SyntaxTree& tree, Scope& scope,
                                WordRules rules) {
  const auto marks_binder = [](Token token) {
    return token.is(TokenKind::Lambda) || token.is(TokenKind::Arrow);
  };
  const Tokens tokens = tree.tokens();
  if (rules.names == Names::Words || std::none_of(tokens.begin(), tokens.end(), marks_binder))
    return {};
  return Survey(terms, scope, rules).run(tree);
}

}  // namespace ski
