#include "syntax/printing/judgements.h"

#include "core/binders.h"
#include "ski/messages.h"
#include "syntax/printing/printer.h"

namespace ski {

Term Judgements::opened(Term term) {
  return terms_.reach(term) == 0 ? term : substitute(terms_, term, scope_);
}

std::string Judgements::text_of(Term term) {
  return print(terms_, opened(term), {.notation = notation_, .is_in_judgement = true});
}

std::string Judgements::typing(const std::vector<Assumption>& context, const std::string& subject,
                               const std::string& type) const {
  std::string text;
  for (const Assumption& each : context)
    text += concat(text.empty() ? "" : ", ", each.name, " : ", each.type);
  return concat(text, text.empty() ? "" : " ", sign("⊢ ", "\\vdash "), subject, " : ",
                type.empty() ? sign("?", "{?}") : type);
}

std::size_t Judgements::add(DerivationTree::Node node) {
  terms_.budget().check_output(length_ += node.judgement.size());
  memory_.set(length_ + (nodes_.size() * sizeof node));
  nodes_.push_back(std::move(node));
  return nodes_.size() - 1;
}

}  // namespace ski
