// Resolves forward references, in the way that core/recursion.h describes.

#include <algorithm>
#include <unordered_map>
#include <vector>

#include "core/binders.h"
#include "core/recursion.h"
#include "core/walk.h"
#include "ski/messages.h"

namespace ski {
namespace {

/// No word starts with this.
constexpr char kForwardMark = '?';

class Linker {
 public:
  Linker(Terms& terms, std::span<Statement> statements) : terms_(terms), statements_(statements) {
    for (std::size_t i = 0; i < statements.size(); ++i) {
      if (statements[i].role != Statement::Role::Definition) continue;
      index_.try_emplace(statements[i].term, i);
      index_.try_emplace(forward_reference(terms, terms.name(statements[i].term)), i);
    }
    nodes_.resize(statements.size());
  }

  void run() {
    for (std::size_t i = 0; i < statements_.size(); ++i) {
      if (statements_[i].role == Statement::Role::Definition && nodes_[i].order == 0) search(i);
    }
    for (Statement& statement : statements_) {
      if (statement.role == Statement::Role::Definition) continue;
      statement.term =
          with_references(statement.term, [&](std::size_t i) { return statements_[i].term; });
    }
  }

 private:
  using Group = std::vector<std::size_t>;

  struct Node {
    /// Those that the search has still to follow.
    std::vector<std::size_t> uses;
    /// From 1, as Tarjan's algorithm numbers them.
    std::size_t order = 0;
    std::size_t lowest = 0;
    bool is_on_path = false;
    bool is_head = false;
    bool is_linked = false;
    Term open = kNoTerm;
  };

  /// Only a definition with a variable in it can have changed.
  [[nodiscard]] const std::size_t* target_of(Term atom) const {
    const auto found = terms_.has_variable(atom) ? index_.find(atom) : index_.end();
    return found != index_.end() ? &found->second : nullptr;
  }

  template <class Meaning>
  Term with_references(Term term, Meaning meaning) {
    return rewrite_under_binders(terms_, term, [&](Term node, std::uint32_t depth) {
      if (terms_.has_variable(node) && !is_atom(terms_, node)) return kNoTerm;
      const std::size_t* target = target_of(node);
      return target != nullptr ? shift(terms_, meaning(*target), depth) : node;
    });
  }

  void enter(std::size_t index, Group& path) {
    Node& node = nodes_[index];
    node.order = node.lowest = ++entered_;
    node.is_on_path = true;
    for (const Term part :
         nodes_of(terms_, terms_.body(statements_[index].term), Definitions::Opaque)) {
      if (const std::size_t* target = target_of(part)) node.uses.push_back(*target);
    }
    path.push_back(index);
  }

  /// Finds the strongly connected groups. Every cycle leads back to the path, which makes a head.
  void search(std::size_t root) {
    Group path;
    Group finished;
    for (enter(root, path); !path.empty();) {
      terms_.budget().tick();
      Node& node = nodes_[path.back()];
      if (!node.uses.empty()) {
        Node& used = nodes_[node.uses.back()];
        if (used.order == 0) {
          enter(node.uses.back(), path);
          continue;
        }
        used.is_head |= used.is_on_path && &used != &node;
        if (!used.is_linked) node.lowest = std::min(node.lowest, used.lowest);
        node.uses.pop_back();
        continue;
      }
      node.is_on_path = false;
      finished.push_back(path.back());
      path.pop_back();
      if (node.lowest != node.order) continue;
      const auto is_outside = [&](std::size_t other) { return nodes_[other].order < node.order; };
      const auto first = std::find_if(finished.rbegin(), finished.rend(), is_outside).base();
      link({first, finished.end()});
      finished.erase(first, finished.end());
    }
  }

  /// Each member comes after those that it uses, apart from the heads.
  void link(const Group& group) {
    heads_.clear();
    for (const std::size_t member : group) {
      if (nodes_[member].is_head) heads_.push_back(member);
    }
    for (const std::size_t member : group) nodes_[member].open = opened(member);
    for (const std::size_t member : group) {
      Term closed = nodes_[member].open;
      for (const std::size_t head : heads_for(member))
        closed = terms_.apply(closed, nodes_[head].open);
      if (group.size() > 1)
        statements_[member].recursive_name = terms_.label(statements_[member].term);
      statements_[member].term = fold_members(terms_, closed);
      nodes_[member].is_linked = true;
    }
  }

  [[nodiscard]] std::uint32_t arity_of(std::size_t member) const {
    const Term definition = statements_[member].term;
    return terms_.kind(definition) == Kind::Rule ? terms_.missing(definition) : 0;
  }

  /// A head is passed around, so it has to be a normal form: it needs a parameter, if only itself.
  [[nodiscard]] Group heads_for(std::size_t member) const {
    Group heads = heads_;
    if (heads.size() > 1 || arity_of(member) != 0) std::erase(heads, member);
    return heads;
  }

  Term opened(std::size_t member) {
    const Term definition = statements_[member].term;
    const Group heads = heads_for(member);
    const auto count = static_cast<std::uint32_t>(heads.size());
    const auto bare = [&](std::size_t other) {
      if (other == member) return terms_.bound(count);
      const auto place = std::find(heads.begin(), heads.end(), other);
      return place != heads.end()
                 ? terms_.bound(static_cast<std::uint32_t>(heads.end() - place - 1))
                 : nodes_[other].open;
    };
    const auto reference = [&](std::size_t other) {
      if (nodes_[other].is_linked) return statements_[other].term;
      Term term = bare(other);
      for (const std::size_t head : heads_for(other)) term = terms_.apply(term, bare(head));
      return term;
    };
    Term body = replace_loose(terms_, terms_.body(as_function_of_itself(terms_, definition)),
                              [&](std::uint32_t, std::uint32_t depth) {
                                return shift(terms_, reference(member), depth);
                              });
    body = abstract_over(terms_, count, with_references(body, reference));
    const Symbol name =
        count == 0
            ? terms_.name(definition)
            : terms_.symbol(concat(Terms::kOpenMemberPrefix, count, '_', terms_.label(definition)));
    return definition_from(terms_, name, count + arity_of(member), terms_.lambda(name, body));
  }

  Terms& terms_;
  std::span<Statement> statements_;
  /// Of each definition as it was read, and of each forward reference.
  std::unordered_map<Term, std::size_t> index_;
  std::vector<Node> nodes_;
  std::size_t entered_ = 0;
  /// Of the group that is being linked.
  Group heads_;
};

}  // namespace

Term forward_reference(Terms& terms, Symbol name) {
  return terms.variable(concat(kForwardMark, terms.spelling(name)));
}

bool is_forward_reference(const Terms& terms, Term term) {
  return terms.kind(term) == Kind::Variable && terms.label(term).starts_with(kForwardMark);
}

Symbol name_referred_to(Terms& terms, Term reference) {
  return terms.symbol(terms.label(reference).substr(1));
}

void link_definitions(Terms& terms, std::span<Statement> statements) {
  Linker(terms, statements).run();
}

}  // namespace ski
