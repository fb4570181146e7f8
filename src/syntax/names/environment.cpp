#include "syntax/names/environment.h"

#include "ski/messages.h"

namespace ski {

void Environment::import(Terms& terms, const Environment& module, std::string_view prefix) {
  const auto renamed = [&](Symbol name) {
    terms.budget().tick();
    return prefix.empty() ? name : terms.symbol(concat(prefix, kQualifier, terms.spelling(name)));
  };
  for (const auto& [name, meaning] : module.definitions_) {
    if (terms.spelling(name).starts_with('_')) continue;
    const auto [entry, is_new] = definitions_.try_emplace(renamed(name), meaning);
    if (entry->second.origin != meaning.origin) entry->second.rival = meaning.origin.text;
    if (is_new && module.with_numerals_.contains(name)) mark_numeral_in(entry->first);
  }
  for (const auto& [name, meaning] : module.types_) {
    TypeMeaning& entry = types_.try_emplace(renamed(name), meaning).first->second;
    if (entry.type != meaning.type) entry.rival = meaning.type;
  }
}

Diagnostic ambiguous_name(std::string_view name, std::string_view file, std::string_view other) {
  return message(
      "ambiguous_name",
      is_qualified(name)
          ? "'{}' is imported from both {} and {}; import one of them as another name"
          : "'{}' is imported from both {} and {}; put the module's name and :: before it",
      name, file, other);
}

}  // namespace ski
