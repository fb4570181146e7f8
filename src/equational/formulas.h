// The checker's own terms, and how a certificate writes them.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "core/budget.h"

namespace ski::equational {

/// Two are equal exactly when their numbers are.
using Tree = std::uint32_t;

struct Node {
  enum class Sort : std::uint8_t { Variable, Symbol, Application };

  Sort sort;
  std::string name;
  /// A symbol's arguments, or a function and its argument.
  std::vector<Tree> parts;

  bool operator<(const Node& other) const {
    return std::tie(sort, parts, name) < std::tie(other.sort, other.parts, other.name);
  }
};

class Trees {
 public:
  /// The checker recurses, so no tree is deeper.
  static constexpr std::uint32_t kDeepest = 2000;

  explicit Trees(Budget& budget) : budget_(budget), memory_(budget) {}

  [[nodiscard]] Budget& budget() const { return budget_; }
  Tree make(Node node);
  const Node& operator[](Tree tree) const { return *nodes_[tree]; }
  [[nodiscard]] std::uint32_t depth(Tree tree) const { return depths_[tree]; }

 private:
  Budget& budget_;
  Charge memory_;
  std::map<Node, Tree> numbers_;
  std::vector<const Node*> nodes_;
  std::vector<std::uint32_t> depths_;
};

/// What the variables in force stand for. Any other name is a symbol.
using Scope = std::map<std::string, Tree, std::less<>>;
using Sides = std::pair<Tree, Tree>;

/// Reads one line. Throws Failure, with the place, if it is malformed.
class LineReader {
 public:
  LineReader(Trees& trees, std::string_view file, std::size_t number, std::string_view text);

  [[nodiscard]] std::size_t number() const { return number_; }
  [[nodiscard]] std::string_view rest() const { return rest_; }
  bool accept(std::string_view token);
  void expect(std::string_view token);
  void expect_end() const;
  std::string word();
  std::uint32_t count();
  /// Reads `keyword x y.`, if that comes next, and adds its variables to the scope.
  std::vector<Tree> binders(std::string_view keyword, Scope& scope);
  Tree term(const Scope& scope, std::uint32_t depth = 0);
  Sides equation(const Scope& scope);
  [[noreturn]] void reject(std::string_view expected) const;

 private:
  [[nodiscard]] std::string_view peek() const;
  [[nodiscard]] bool is_at_word() const;
  Tree operand(const Scope& scope, std::uint32_t depth);

  Trees& trees_;
  std::string_view file_;
  std::size_t number_;
  std::string_view rest_;
};

}  // namespace ski::equational
