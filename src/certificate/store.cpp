#include "certificate/store.h"

#include <algorithm>
#include <charconv>

#include "ski/messages.h"

namespace ski::certificate {

std::uint64_t positive_number(std::string_view digits) {
  std::int64_t number = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), number);
  if (error != std::errc{} || end != digits.data() + digits.size() || number <= 0)
    malformed("expected a number from 1 up, and found " + quote_word(digits));
  return static_cast<std::uint64_t>(number);
}

Store::Store(Budget& budget)
    : budget_(budget), nodes_(budget), images_(budget), applications_(budget) {
  declare("?", 0);
  const auto built_in = [&](std::string_view name, std::uint32_t arity, std::string_view body) {
    const Id rule = declare(name, arity);
    define(rule, parse(body));
  };
  built_in("S", 3, "$1 $3 ($2 $3)");
  built_in("K", 2, "$1");
  built_in("I", 1, "$1");
}

Id Store::add(Node node) {
  const auto id = static_cast<Id>(nodes_.size());
  if (node.function == kNoId) node.head = id;
  nodes_.push(node);
  return id;
}

Id Store::apply(Id function, Id argument) {
  budget_.tick();
  if (const Id* known = applications_.find(pair_key(function, argument))) return *known;
  const Node left = nodes_[function];
  const Id id = add({function, argument, left.head, left.arguments + 1,
                     std::max(left.parameter, nodes_[argument].parameter)});
  applications_.set(pair_key(function, argument), id);
  return id;
}

Id Store::declare(std::string_view name, std::uint32_t arity) {
  const Id atom = add({.arity = arity});
  abbreviate(name, atom);
  spellings_[atom] = name;
  return atom;
}

void Store::abbreviate(std::string_view name, Id term) {
  if (name.empty() || name == "_" || name.find_first_of("$%()=") != std::string_view::npos)
    malformed(quote_word(name) + " cannot be a name");
  if (!names_.emplace(name, term).second) malformed(quote_word(name) + " has a meaning already");
}

void Store::define(Id rule, Id body) {
  if (nodes_[body].parameter > nodes_[rule].arity)
    malformed("this rule has fewer parameters than it uses");
  bodies_[rule] = parts_of(body);
}

Id Store::named(std::string_view name) {
  if (name.starts_with('$')) {
    const auto number = static_cast<std::uint32_t>(
        std::min<std::uint64_t>(positive_number(name.substr(1)), UINT32_MAX));
    const auto known = parameters_.find(number);
    return known != parameters_.end() ? known->second
                                      : parameters_[number] = add({.parameter = number});
  }
  const auto found = names_.find(name);
  if (found == names_.end()) malformed(quote_word(name) + " is not declared");
  return found->second;
}

Id Store::parse(std::string_view text) {
  // What has been read within each open bracket.
  Buffer<Id> open(budget_);
  open.push(kNoId);
  const auto append = [&](Id term) {
    if (term == kNoId) malformed("a term is missing");
    open.back() = open.back() == kNoId ? term : apply(open.back(), term);
  };
  while (!text.empty()) {
    const std::size_t length =
        std::max<std::size_t>(1, std::min(text.size(), text.find_first_of(" \t()")));
    if (text[0] == '(') {
      open.push(kNoId);
    } else if (text[0] == ')') {
      if (open.size() == 1) malformed("a ')' closes nothing");
      append(open.pop());
    } else if (text[0] != ' ' && text[0] != '\t') {
      append(named(text.substr(0, length)));
    }
    text.remove_prefix(length);
  }
  if (open.size() != 1) malformed("a '(' is never closed");
  if (open.back() == kNoId) malformed("a term is missing");
  return open.back();
}

std::vector<Id> Store::parts_of(Id term) const {
  // A part is smaller than its whole, so its copies leave this heap one after another.
  std::vector<Id> parts;
  for (std::vector<Id> heap = {term}; !heap.empty();) {
    budget_.tick();
    std::pop_heap(heap.begin(), heap.end());
    const Id part = heap.back();
    heap.pop_back();
    if (!parts.empty() && parts.back() == part) continue;
    parts.push_back(part);
    if (nodes_[part].function == kNoId) continue;
    for (const Id half : {nodes_[part].function, nodes_[part].argument}) {
      heap.push_back(half);
      std::push_heap(heap.begin(), heap.end());
    }
  }
  std::reverse(parts.begin(), parts.end());
  return parts;
}

}  // namespace ski::certificate
