#include "types/definitions.h"

#include <algorithm>
#include <array>
#include <deque>
#include <map>

#include "core/encodings.h"
#include "core/recursion.h"
#include "core/rules.h"
#include "ski/failure.h"
#include "types/checker.h"
#include "types/mismatches.h"
#include "types/term_expressions.h"
#include "types/typing_tree.h"

namespace ski::types {
namespace {

/// A statement or, if its origin has no text, a term.
struct Key {
  Origin origin;
  Term term;

  [[nodiscard]] std::pair<const Origins*, std::uint32_t> id() const {
    return {origin.text, origin.text != nullptr ? origin.statement : index_of(term)};
  }
};

class Definitions {
 public:
  Definitions(Terms& terms, const FindOrigin& find_origin)
      : terms_(terms), find_origin_(find_origin), store_(terms.budget()) {}

  InferredType type_of(Key key) {
    if (const TypeScheme* signature = signature_of(key)) return {*signature};
    infer_with_uses(key);
    // That a name fits anything would say nothing about it.
    const Body body = body_of(key);
    if (const std::vector<Key> uses = uses_of(body);
        body.end - body.begin == 1 && uses.size() == 1 && signature_of(uses[0]) == nullptr) {
      const InferredType* named = inferred(uses[0]);
      if (named != nullptr && !named->type) return *named;
    }
    return *inferred(key);
  }

  std::optional<Diagnostic> check(Key key) {
    const Body body = body_of(key);
    if (body.table == nullptr) return located(body, {0, type_too_large()});
    for (const Key use : uses_of(body)) infer_with_uses(use);
    store_.clear();
    std::optional<Mismatch> mismatch = checker_for(body).check(body.end - 1, *signature_of(key));
    return mismatch ? std::optional(located(body, std::move(*mismatch))) : std::nullopt;
  }

  DerivationTree tree_for(Key key, Notation notation) {
    Body body = body_of(key);
    if (const std::vector<Key> uses = uses_of(body);
        body.end - body.begin == 1 && uses.size() == 1 && name_of(key).empty() &&
        terms_.kind(uses[0].term) >= Kind::Named && !given_type(uses[0]))
      body = body_of(key = uses[0]);
    if (body.table == nullptr) fail(ErrorKind::OutputLimit, type_too_large());
    for (const Key use : uses_of(body)) infer_with_uses(use);
    store_.clear();
    const Origins* text = key.origin.text;
    CheckedRows checked{*body.table, text != nullptr ? &text->source() : nullptr, body.end - 1,
                        terms_.symbol(name_of(key))};
    Checker checker = checker_for(body);
    checker.record_in(checked.types);
    const TypeScheme* signature = signature_of(key);
    const std::optional<Mismatch> mismatch = signature != nullptr
                                                 ? checker.check(checked.root, *signature)
                                                 : checker.check(checked.root, store_.variable(1));
    if (mismatch) checked.failure = mismatch->row;
    checked.assumptions = checker.assumptions();
    return tree_of(terms_, store_, checked, notation);
  }

 private:
  struct Body {
    Key key;
    /// Null if the term is too large.
    const Expressions* table;
    std::uint32_t begin;
    std::uint32_t end;
  };
  /// A definition that the search for recursive groups has reached.
  struct Node {
    Body body;
    std::vector<Key> uses;
    std::size_t next_use;
    /// As in Tarjan's algorithm. A node's number is its place in `open_`.
    std::size_t lowest;
    Type type = {};
  };

  static const TypeScheme* signature_of(Key key) {
    if (key.origin.text == nullptr) return nullptr;
    const auto found = key.origin.text->signatures.find(key.origin.statement);
    return found != key.origin.text->signatures.end() ? &found->second : nullptr;
  }

  auto& results_for(Key key) {
    return key.origin.text != nullptr ? key.origin.text->inferred : of_terms_;
  }

  /// Null if it has yet to be inferred.
  const InferredType* inferred(Key key) {
    auto& results = results_for(key);
    if (const auto found = results.find(key.id().second); found != results.end())
      return &found->second;
    const std::optional<Type> given = given_type(key);
    if (!given) return nullptr;
    TypeScheme scheme;
    store_.write_out(std::array{*given}, scheme);
    return &(results[key.id().second] = {std::move(scheme)});
  }

  /// Of data and of recursion, whose terms would not show it.
  std::optional<Type> given_type(Key key) {
    ConstructorOf constructor = constructor_at(key.origin);
    if (key.origin.text == nullptr) {
      if (is_numeral(terms_, key.term)) return store_.data(built_in_types().nat);
      if (key.term == fixed_point_operator(terms_)) {
        const Type any = store_.variable(1);
        return store_.function(store_.function(any, any), any);
      }
      constructor = built_in_constructor(terms_, key.term);
    }
    if (constructor.type == nullptr) return std::nullopt;
    const std::vector<Type> arguments = store_.variables(constructor.type->parameters.size(), 1);
    return store_.taking_fields(constructor, arguments, store_.data(*constructor.type, arguments));
  }

  Body body_of(Key key) {
    if (const Origins* text = key.origin.text) {
      const Origins::Entry& entry = text->entries()[key.origin.statement];
      if (entry.rows_end != entry.rows_begin)
        return {key, &text->expressions(), entry.rows_begin, entry.rows_end};
      key.term = entry.term;
    }
    const Kind kind = terms_.kind(key.term);
    const bool is_definition = key.origin.text == nullptr ||
                               key.origin.text->entries()[key.origin.statement].name != kNoName;
    std::optional<Expressions> table =
        expressions_of(terms_, !is_definition             ? key.term
                               : kind == Kind::Combinator ? as_lambda(terms_, key.term)
                               : kind >= Kind::Named      ? unfold(terms_, key.term)
                                                          : key.term);
    if (!table) return {key, nullptr, 0, 0};
    const Expressions& kept = tables_.emplace_back(std::move(*table));
    return {key, &kept, 0, static_cast<std::uint32_t>(kept.rows.size())};
  }

  /// Nothing for a variable.
  std::optional<Key> key_of(const Body& body, const Expression& leaf) {
    const Term term{leaf.value};
    const Origins* text = body.key.origin.text;
    if (leaf.first != 0) return Key{body.table->uses[leaf.first - 1], term};
    if (is_forward_reference(terms_, term))
      return Key{text->first_definition(name_referred_to(terms_, term)), term};
    const Kind kind = terms_.kind(term);
    if (kind == Kind::Variable || kind == Kind::Bound) return std::nullopt;
    if (kind < Kind::Named || of_terms_.contains(index_of(term)) || is_numeral(terms_, term))
      return Key{{}, term};
    const Origin own = text != nullptr ? text->origin_of(term) : Origin();
    const bool is_own = own.text != nullptr && text->entries()[own.statement].name != kNoName;
    return Key{is_own ? own : find_origin_(term), term};
  }

  std::vector<Key> uses_of(const Body& body) {
    std::vector<Key> uses;
    for (std::uint32_t row = body.begin; row < body.end; ++row) {
      const Expression& leaf = body.table->rows[row];
      if (leaf.form != Expression::Form::Leaf) continue;
      if (const std::optional<Key> key = key_of(body, leaf)) uses.push_back(*key);
    }
    return uses;
  }

  bool is_settled(Key key) { return signature_of(key) != nullptr || inferred(key) != nullptr; }

  void infer_with_uses(Key root) {
    if (is_settled(root)) return;
    std::vector<std::size_t> path;
    const auto enter = [&](Key key) {
      const Body body = body_of(key);
      numbers_[key.id()] = path.emplace_back(open_.size());
      open_.push_back({body, uses_of(body), 0, open_.size()});
    };
    for (enter(root); !path.empty();) {
      terms_.budget().tick();
      Node& node = open_[path.back()];
      if (node.next_use < node.uses.size()) {
        const Key use = node.uses[node.next_use];
        if (const auto number = numbers_.find(use.id()); number != numbers_.end()) {
          node.lowest = std::min(node.lowest, open_[number->second].lowest);
        } else if (!is_settled(use)) {
          enter(use);
          continue;
        }
        ++node.next_use;
        continue;
      }
      if (node.lowest == path.back()) infer_group(path.back());
      path.pop_back();
    }
  }

  /// Its members are the open nodes from `first` on.
  void infer_group(std::size_t first) {
    const std::span<Node> group = std::span(open_).subspan(first);
    store_.clear();
    for (Node& member : group) member.type = store_.variable(1);
    std::vector<std::vector<std::pair<Term, Type>>> assumptions;
    std::shared_ptr<const TypeFault> fault;
    for (const Node& member : group) {
      std::optional<Mismatch> mismatch = Mismatch{0, type_too_large()};
      if (member.body.table != nullptr) {
        Checker checker = checker_for(member.body);
        mismatch = checker.check(member.body.end - 1, member.type);
        assumptions.push_back(checker.assumptions());
      }
      if (!mismatch) continue;
      fault = std::make_shared<TypeFault>(
          TypeFault{name_of(member.body.key), located(member.body, std::move(*mismatch))});
      break;
    }
    const std::shared_ptr<const TypeFault> inherited = fault ? nullptr : fault_among_uses(group);
    for (std::size_t i = 0; i < group.size(); ++i) {
      const Key key = group[i].body.key;
      results_for(key)[key.id().second] =
          fault ? InferredType{{}, fault} : generalised(group[i].type, assumptions[i], inherited);
      numbers_.erase(key.id());
    }
    open_.resize(first, {});
  }

  std::shared_ptr<const TypeFault> fault_among_uses(std::span<const Node> group) {
    for (const Node& member : group) {
      for (const Key use : member.uses) {
        if (signature_of(use) != nullptr || numbers_.contains(use.id())) continue;
        if (const auto& fault = inferred(use)->fault) return fault;
      }
    }
    return nullptr;
  }

  InferredType generalised(Type type, const std::vector<std::pair<Term, Type>>& assumptions,
                           std::shared_ptr<const TypeFault> fault) {
    std::vector<Type> all;
    all.reserve(assumptions.size() + 1);
    for (const auto& assumption : assumptions) all.push_back(assumption.second);
    all.push_back(type);
    TypeScheme scheme;
    const std::vector<std::uint32_t> nodes = store_.write_out(all, scheme);
    InferredType result{std::move(scheme), std::move(fault)};
    for (std::size_t i = 0; i < assumptions.size(); ++i)
      result.assumptions.emplace_back(assumptions[i].first, nodes[i]);
    return result;
  }

  Checker checker_for(const Body& body) {
    return {terms_, store_, *body.table,
            [this, &body](const Expression& leaf) -> std::optional<TypeOfName> {
              const std::optional<Key> key = key_of(body, leaf);
              if (!key) return std::nullopt;
              if (const TypeScheme* signature = signature_of(*key)) return TypeOfName{signature};
              if (const auto number = numbers_.find(key->id()); number != numbers_.end())
                return TypeOfName{nullptr, open_[number->second].type};
              const std::optional<TypeScheme>& type = inferred(*key)->type;
              return TypeOfName{type ? &*type : nullptr};
            }};
  }

  /// Empty for a term.
  [[nodiscard]] std::string name_of(Key key) const {
    if (key.origin.text != nullptr)
      return terms_.spelling(key.origin.text->entries()[key.origin.statement].name);
    const Kind kind = terms_.kind(key.term);
    return kind >= Kind::Named || kind == Kind::Combinator ? terms_.label(key.term) : "";
  }

  static Diagnostic located(const Body& body, Mismatch mismatch) {
    const Origins* text = body.key.origin.text;
    if (text == nullptr) return std::move(mismatch.diagnostic);
    return text->source().at(body.table == &text->expressions()
                                 ? body.table->rows[mismatch.row].span
                                 : text->entries()[body.key.origin.statement].span,
                             std::move(mismatch.diagnostic));
  }

  Terms& terms_;
  const FindOrigin& find_origin_;
  Store store_;
  /// By the term's index.
  std::unordered_map<std::uint32_t, InferredType> of_terms_;
  std::deque<Expressions> tables_;
  /// Those whose groups are not complete yet.
  std::vector<Node> open_;
  std::map<std::pair<const Origins*, std::uint32_t>, std::size_t> numbers_;
};

}  // namespace

void check_signatures(Terms& terms, const Origins& text, const FindOrigin& find_origin) {
  constexpr std::size_t kMaxErrors = 20;
  Definitions definitions(terms, find_origin);
  std::vector<Diagnostic> errors;
  for (std::uint32_t i = 0; i < text.entries().size() && errors.size() <= kMaxErrors; ++i) {
    if (!text.signatures.contains(i)) continue;
    if (std::optional<Diagnostic> error = definitions.check({{&text, i}, kNoTerm})) {
      errors.push_back(
          errors.size() < kMaxErrors
              ? std::move(*error)
              : message("more_errors", "further errors are not shown").in(text.source().name()));
    }
  }
  if (!errors.empty()) throw Failure({ErrorKind::BadInput, std::move(errors)});
}

InferredType infer(Terms& terms, Origin origin, Term term, const FindOrigin& find_origin) {
  return Definitions(terms, find_origin).type_of({origin, term});
}

DerivationTree typing_tree(Terms& terms, Origin origin, Term term, const FindOrigin& find_origin,
                           Notation notation) {
  return Definitions(terms, find_origin).tree_for({origin, term}, notation);
}

}  // namespace ski::types
