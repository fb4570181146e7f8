#include "commands/choices.h"
#include "commands/program_file.h"
#include "commands/subjects.h"
#include "commands/trace.h"
#include "commands/typing.h"
#include "core/failure.h"
#include "core/rules.h"
#include "core/text.h"
#include "graph/graph.h"
#include "run/decode.h"
#include "step/stepper.h"
#include "syntax/letters.h"

namespace ski {
namespace {

class Evaluation {
 public:
  Evaluation(Workspace& workspace, const Request& request, Reporter& reporter)
      : workspace_(workspace),
        terms_(workspace.terms()),
        request_(request),
        reporter_(reporter),
        notation_(notation_for(request)) {}

  void run(const Subject& subject) {
    Record record = result(subject);
    if (!subject.name.empty()) {
      record.replace_text(concat(subject.name, " = ", record.text));
      record.fields.insert(record.fields.begin(), {"name", subject.name});
    }
    Fields statistics = {{"steps", workspace_.budget().steps()},
                         {"seconds", workspace_.budget().seconds()}};
    if (normal_form_ != kNoTerm)
      statistics.push_back({"leaves", count_leaves(terms_, normal_form_)});
    record.term = normal_form_ != kNoTerm ? normal_form_ : subject.term;
    reporter_.result(record);
    if (request_.stats) reporter_.statistics(statistics);
  }

 private:
  Record result(const Subject& subject) {
    if (request_.as.value_or(Decoding::Term) != Decoding::Term) return decoded(subject.term);
    const bool may_be_number =
        !request_.as && subject.statement.has_numeral && notation_ <= Notation::Parens &&
        request_.strategy == Strategy::Normal && !writes_program_file(request_);
    if (may_be_number) {
      if (const std::optional<std::uint64_t> number = numeric_result(subject.term)) {
        return {std::to_string(*number), {{"value", *number}}, "result"};
      }
    }
    normal_form_ = normal_form(subject.term);
    if (writes_program_file(request_))
      return program_file(workspace_, request_, Document::of(normal_form_));
    return {workspace_.show(normal_form_, notation_), {}, "result"};
  }

  Term normal_form(Term term) {
    if (!is_lambda_notation(notation_)) {
      if (!keeps_names(notation_) || writes_program_file(request_))
        term = expand_definitions(terms_, term);
      return workspace_.evaluate(term, request_.strategy);
    }
    if (request_.strategy == Strategy::Normal) {
      return workspace_.beta_normal_form(term, request_.engine);
    }
    return reduce_by_steps(terms_, expand_to_lambda(terms_, term), request_.strategy);
  }

  std::optional<std::uint64_t> numeric_result(Term term) {
    std::optional<std::uint64_t> number;
    workspace_.observe(term, request_.engine, Eta::Reduce,
                       [&](Machine& machine) { number = machine.pop_numeral(); });
    if (!number || *number > 1) return number;
    // `false`, `nil` and `id` behave as numbers too. If the result is such a name, it stays one.
    const Term head = graph::lone_head(terms_, compile(terms_, term));
    const bool is_name = head != kNoTerm && !is_number(terms_.label(head));
    return is_name ? std::nullopt : number;
  }

  Record decoded(Term term) {
    Record record{"", {}, "result"};
    const Eta eta = request_.as == Decoding::List ? Eta::Keep : Eta::Reduce;
    workspace_.observe(term, request_.engine, eta, [&](Machine& machine) {
      if (request_.as == Decoding::Number) {
        const std::uint64_t number = decode_number(machine);
        record.text = std::to_string(number);
        record.fields = {{"value", number}};
      } else if (request_.as == Decoding::Bool) {
        const bool value = decode_bool(machine);
        record.text = value ? "true" : "false";
        record.fields = {{"value", value}};
      } else if (request_.as == Decoding::Text) {
        record.text = decode_text(workspace_.budget(), machine);
        record.is_verbatim = record.text.ends_with('\n');
      } else {
        record.text = decode_list(
            terms_, machine, [&](Term item) { return workspace_.show(item, Notation::Lambda); });
      }
    });
    return record;
  }

  Workspace& workspace_;
  Terms& terms_;
  const Request& request_;
  Reporter& reporter_;
  Notation notation_;
  Term normal_form_ = kNoTerm;
};

}  // namespace

Verdict eval_command(Workspace& workspace, const Request& request, Reporter& reporter) {
  std::size_t count = 0;
  return for_each_subject(workspace, request, reporter, [&](const Subject& subject) {
    if (++count > 1 && writes_program_file(request)) {
      fail(ErrorKind::BadInput, concat(request.output_name, " can hold only one term"));
    }
    if (request.typed) type_or_fail(workspace, subject.term);
    if (subject.statement.role == Statement::Role::Trace) {
      trace_quoted(workspace, request, subject.term, reporter);
    } else {
      Evaluation(workspace, request, reporter).run(subject);
    }
    return Verdict::Yes;
  });
}

}  // namespace ski
