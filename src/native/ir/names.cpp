#include "native/ir/names.h"

#include "ski/messages.h"

namespace ski::native {

NodeNames::NodeNames(const Expressions& expressions, const Terms& terms)
    : expressions_(expressions), terms_(terms) {}

void NodeNames::catch_up() {
  for (; namings_read_ < expressions_.names().size(); ++namings_read_) {
    const auto [node, name] = expressions_.names()[namings_read_];
    if (name != kNoName) definitions_.try_emplace(expressions_.resolve(node), name);
    if (expressions_.is<Atom>(node))
      taken_.insert(terms_.spelling(expressions_.as<Atom>(node).name));
  }
}

void NodeNames::call_main(Node root) {
  catch_up();
  std::string name = "main";
  while (!taken_.insert(name).second) name = concat("main_", ++tries_["main"]);
  names_.try_emplace(root, std::move(name));
}

bool NodeNames::is_definition(Node node) { return catch_up(), definitions_.contains(node); }

const std::string& NodeNames::of(Node node) {
  if (expressions_.is<Self>(node)) node = expressions_.as<Self>(node).lambda;
  if (expressions_.is<Atom>(node)) return terms_.spelling(expressions_.as<Atom>(node).name);
  if (const auto found = names_.find(node); found != names_.end()) return found->second;
  const bool is_variable = expressions_.is<Variable>(node);
  Symbol own = is_definition(node) ? definitions_.at(node) : kNoName;
  if (is_variable) own = expressions_.as<Variable>(node).name;
  std::string stem = terms_.spelling(own);
  if (own == kNoName) stem = is_variable ? "v" : "t";
  if (stem.ends_with('?')) stem.pop_back();
  std::string name = own != kNoName ? terms_.spelling(own) : "";
  while (name.empty() || !taken_.insert(name).second)
    name = concat(stem, own != kNoName ? "_" : "", ++tries_[stem]);
  return names_.emplace(node, std::move(name)).first->second;
}

}  // namespace ski::native
