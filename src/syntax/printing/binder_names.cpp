#include "syntax/printing/binder_names.h"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "core/walk.h"
#include "ski/messages.h"
#include "syntax/names/letters.h"
#include "syntax/notation.h"

namespace ski {
namespace {

/// Whether the printed term is sure to have two words in a row, and so not to be compact.
bool has_adjacent_words(const Terms& terms, const Buffer<Term>& nodes, Notation notation) {
  const bool is_spaced = style_of(notation).has_blanks && !style_of(notation).names_repeats;
  return std::any_of(nodes.begin(), nodes.end(), [&](Term node) {
    if (terms.kind(node) == Kind::Lambda) return terms.kind(terms.body(node)) == Kind::Lambda;
    if (!is_spaced || !terms.is_apply(node) || !is_atom(terms, terms.argument(node))) return false;
    const Term last = terms.argument(node);
    if (terms.kind(last) == Kind::Variable && has_several_letters(terms.label(last))) return false;
    const Term function = terms.function(node);
    return is_atom(terms, terms.is_apply(function) ? terms.argument(function) : function);
  });
}

class Namer {
 public:
  /// Without a notation, no name is taken for several letters.
  Namer(Terms& terms, Term root, std::optional<Notation> notation, std::vector<Renaming>* renamings)
      : terms_(terms), root_(root), renamings_(renamings), must_rename_(terms.budget()) {
    const Buffer<Term> nodes = nodes_of(terms, root, Definitions::Opaque);
    is_read_back_ = notation.has_value();
    is_compact_ = notation && !has_adjacent_words(terms, nodes, *notation);
    for (const Term node : nodes) {
      if (terms.kind(node) == Kind::Lambda) {
        taken_.insert(terms.name(node));
      } else if (is_atom(terms, node) && terms.kind(node) != Kind::Bound) {
        taken_.insert(symbol_of(node));
        free_.insert(symbol_of(node));
      }
    }
  }

  Term run() {
    find_captures();
    if (std::count(must_rename_.begin(), must_rename_.end(), true) == 0) return root_;
    return rename();
  }

 private:
  Symbol symbol_of(Term atom) {
    return terms_.kind(atom) == Kind::Combinator ? terms_.symbol(terms_.label(atom))
                                                 : terms_.name(atom);
  }

  /// Numbers the binders in order, and marks those that stand between a name and its meaning.
  void find_captures() {
    struct Binder {
      Symbol name;
      std::size_t number;
      bool is_of_let;
    };
    Buffer<Binder> binders(terms_.budget());
    std::unordered_map<Symbol, std::vector<std::size_t>> holders;
    const auto rename_from = [&](Symbol name, std::size_t first_number) {
      std::vector<std::size_t>& numbers = holders[name];
      for (; !numbers.empty() && numbers.back() >= first_number; numbers.pop_back()) {
        must_rename_[numbers.back()] = true;
      }
    };
    // A `let` may be recursive, so its name would be read as bound in its value too.
    Buffer<Binder> lets(terms_.budget());
    bool follows_let = false;
    const auto enter = [&](Term term) {
      const bool is_of_let = std::exchange(follows_let, terms_.is_let(term));
      if (terms_.kind(term) == Kind::Lambda) {
        const Symbol name = terms_.name(term);
        binders.push({name, must_rename_.size(), is_of_let});
        must_rename_.push(name == kNoName || would_split(terms_.spelling(name)));
        if (!must_rename_.back()) holders[name].push_back(binders.back().number);
      } else if (terms_.kind(term) == Kind::Bound) {
        const Binder binder = binders[binders.size() - 1 - terms_.bound_index(term)];
        if (!must_rename_[binder.number]) rename_from(binder.name, binder.number + 1);
      } else if (!terms_.is_apply(term)) {
        rename_from(symbol_of(term), 0);
      }
    };
    walk_tree(terms_, root_, enter, [&](Term term) {
      if (terms_.kind(term) != Kind::Lambda && !terms_.is_let(term)) return;
      if (!terms_.is_apply(term) && binders.back().is_of_let) return lets.push(binders.pop());
      const Binder binder = terms_.is_apply(term) ? lets.pop() : binders.pop();
      if (!must_rename_[binder.number]) holders[binder.name].pop_back();
    });
  }

  bool would_split(const std::string& name) {
    if (!is_read_back_ || !has_several_letters(name)) return false;
    if (is_compact_ && is_short_letter_row(name)) return true;
    return !all_letters(name, [&](std::string_view letter) {
      return !free_.contains(terms_.symbol(letter)) || find_combinator(letter);
    });
  }

  Term rename() {
    Buffer<Symbol> names(terms_.budget());
    Buffer<Term> results(terms_.budget());
    std::size_t number = 0;
    const auto enter = [&](Term term) {
      if (terms_.kind(term) != Kind::Lambda) return;
      names.push(must_rename_[number++] ? take_variant(terms_.name(term)) : terms_.name(term));
    };
    walk_tree(terms_, root_, enter, [&](Term term) {
      if (terms_.is_apply(term)) {
        const Term argument = results.pop();
        results.back() = terms_.apply(results.back(), argument);
      } else if (terms_.kind(term) == Kind::Lambda) {
        if (names.back() != terms_.name(term)) --variants_[terms_.name(term)].in_use;
        results.back() =
            terms_.is_let_binder(term)
                ? terms_.let_binder(names.pop(), results.back())
                : terms_.typed_lambda(names.pop(), terms_.binder_type(term), results.back());
      } else {
        results.push(term);
      }
    });
    return results.back();
  }

  /// A name like `name` that is nowhere in the term, and that no enclosing binder has.
  Symbol take_variant(Symbol name) {
    Variants& variants = variants_[name];
    while (variants.in_use == variants.names.size()) {
      const Symbol candidate = terms_.symbol(variant(terms_.spelling(name), variants.tried++));
      if (taken_.insert(candidate).second) variants.names.push_back(candidate);
    }
    const Symbol fresh = variants.names[variants.in_use++];
    if (renamings_ != nullptr && name != kNoName) renamings_->push_back({name, fresh});
    return fresh;
  }

  static std::string variant(const std::string& name, std::size_t attempt) {
    if (name.empty()) return letter_name(attempt);
    // A word with a bare underscore is never split into letters.
    const std::string stem = has_several_letters(name) ? name + '_' : name;
    return attempt < 2 ? stem + std::string(attempt + 1, '\'') : concat(stem, '_', attempt + 1);
  }

  struct Variants {
    std::vector<Symbol> names;
    std::size_t in_use = 0;
    std::size_t tried = 0;
  };

  Terms& terms_;
  Term root_;
  std::vector<Renaming>* renamings_;
  bool is_read_back_;
  bool is_compact_;
  std::unordered_set<Symbol> taken_;
  std::unordered_set<Symbol> free_;
  Buffer<bool> must_rename_;
  std::unordered_map<Symbol, Variants> variants_;
};

}  // namespace

Term name_binders(Terms& terms, Term term, Notation notation, std::vector<Renaming>* renamings) {
  return terms.has_lambda(term) ? Namer(terms, term, notation, renamings).run() : term;
}

Term name_capturing_binders(Terms& terms, Term term) {
  return terms.has_lambda(term) ? Namer(terms, term, std::nullopt, nullptr).run() : term;
}

}  // namespace ski
