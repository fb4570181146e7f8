#include <algorithm>
#include <vector>

#include "core/encodings.h"
#include "core/rules.h"
#include "native/ir/expressions.h"
#include "native/ir/names.h"
#include "ski/messages.h"
#include "syntax/printing/printer.h"

namespace ski::native {
namespace {

class ExpressionPrinter {
 public:
  ExpressionPrinter(const Expressions& expressions, Terms& terms)
      : expressions_(expressions),
        terms_(terms),
        names_(expressions, terms),
        is_bound_(terms.budget(), false) {}

  std::string run(Node root) {
    if (is_leaf(root)) return concat("main = ", names_.of(root), '\n');
    names_.call_main(root);
    find_lets(root);
    for (const Node definition : lets_[kNoNode]) {
      text_ += names_.of(definition) + " = ";
      write(definition);
      text_ += '\n';
    }
    return std::move(text_);
  }

 private:
  enum class Place : std::uint8_t { Definition, Body, Function, Argument };
  /// A node, or with kNoNode some text.
  struct Task {
    Node node;
    Place place;
    std::string text;
  };

  [[nodiscard]] bool is_leaf(Node node) const {
    return expressions_.is<Variable>(node) || expressions_.is<Self>(node) ||
           expressions_.is<Atom>(node);
  }

  /// Lists those of each home, each after those that it uses.
  void find_lets(Node root) {
    NodeTable<std::uint8_t> visits(terms_.budget(), 0);
    Buffer<Node> finished(terms_.budget());
    Buffer<Node> pending(terms_.budget());
    NodeTable<bool> is_used(terms_.budget(), false);
    is_bound_.set(root, true);
    for (pending.push(root); !pending.empty();) {
      terms_.budget().tick();
      const Node node = pending.back();
      if (visits[node] != 0) {
        if (visits[node] == 1) finished.push(node);
        visits.set(pending.pop(), 2);
        continue;
      }
      visits.set(node, 1);
      const Node context =
          expressions_.is<Lambda>(node) ? expressions_.variable(node) : expressions_.home(node);
      const std::size_t first = pending.size();
      expressions_.for_each_child(node, [&](Node child) {
        if (is_leaf(child)) return;
        if (is_used[child] || expressions_.home(child) != context ||
            expressions_[child].is_recursive || names_.is_definition(child))
          is_bound_.set(child, true);
        is_used.set(child, true);
        pending.push(child);
      });
      std::reverse(pending.begin() + first, pending.end());
    }
    for (const Node node : finished) {
      if (is_bound_[node]) lets_[expressions_.home(node)].push_back(node);
    }
  }

  void write(Node definition) {
    for (tasks_.push_back({definition, Place::Definition, ""}); !tasks_.empty();) {
      terms_.budget().tick();
      terms_.budget().check_output(text_.size());
      const Task task = std::move(tasks_.back());
      tasks_.pop_back();
      if (task.node == kNoNode) {
        text_ += task.text;
      } else if (is_leaf(task.node) || (is_bound_[task.node] && task.place != Place::Definition)) {
        text_ += names_.of(task.node);
      } else if (expressions_.is<Apply>(task.node)) {
        open_bracket(task.place == Place::Argument);
        later(expressions_.argument(task.node), Place::Argument);
        later(" ");
        later(expressions_.function(task.node), Place::Function);
      } else {
        open_bracket(task.place >= Place::Function);
        expressions_.is<Lambda>(task.node) ? write_lambda(task.node) : write_term(task.node);
      }
    }
  }

  void write_lambda(Node lambda) {
    text_ += "λ";
    while (true) {
      text_ += names_.of(expressions_.variable(lambda));
      const Node body = expressions_.body(lambda);
      if (lets_.contains(expressions_.variable(lambda)) || !expressions_.is<Lambda>(body) ||
          is_bound_[body])
        break;
      text_ += ' ';
      lambda = body;
    }
    text_ += '.';
    later(expressions_.body(lambda), Place::Body);
    const auto found = lets_.find(expressions_.variable(lambda));
    if (found == lets_.end()) return;
    for (auto let = found->second.rbegin(); let != found->second.rend(); ++let) {
      later(" in ");
      later(*let, Place::Definition);
      later(concat("let ", names_.of(*let), " = "));
    }
  }

  void write_term(Node node) {
    text_ += ski::print(terms_, term_of(node), {Notation::Spaced, true});
  }

  /// What has been recognised is written as λs, so that it reads back without the prelude.
  Term term_of(Node node) {
    if (expressions_.is<Data>(node)) return expressions_.as<Data>(node).term;
    if (expressions_.is<Source>(node)) return expressions_.as<Source>(node).term;
    return expand_definitions(terms_,
                              expressions_.is<Operator>(node)
                                  ? expressions_.as<Operator>(node).term
                                  : church_numeral(terms_, expressions_.as<Numeral>(node).value()));
  }

  void open_bracket(bool is_needed) {
    if (!is_needed) return;
    text_ += '(';
    later(")");
  }
  void later(std::string text) { tasks_.push_back({kNoNode, Place::Body, std::move(text)}); }
  void later(Node node, Place place) { tasks_.push_back({node, place, ""}); }

  const Expressions& expressions_;
  Terms& terms_;
  NodeNames names_;
  NodeTable<bool> is_bound_;
  std::unordered_map<Node, std::vector<Node>> lets_;
  std::vector<Task> tasks_;
  std::string text_;
};

}  // namespace

std::string print(const Expressions& expressions, Terms& terms, Node root) {
  return ExpressionPrinter(expressions, terms).run(expressions.resolve(root));
}

}  // namespace ski::native
