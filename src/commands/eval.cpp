#include "commands/choices.h"
#include "commands/idle_options.h"
#include "commands/program_file.h"
#include "commands/subjects.h"
#include "commands/trace.h"
#include "commands/typing.h"
#include "commands/values.h"
#include "core/failure.h"
#include "core/rules.h"
#include "core/text.h"
#include "step/stepper.h"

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
    workspace_.budget().check_output(record.text.size());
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
    if (request_.as.value_or(Decoding::Term) != Decoding::Term) {
      return decode(workspace_, subject.term, *request_.as, request_.engine, reporter_);
    }
    const bool may_be_number =
        !request_.as && subject.statement.has_numeral && notation_ <= Notation::Parens &&
        request_.strategy == Strategy::Normal && !writes_program_file(request_);
    if (may_be_number) {
      if (const std::optional<std::uint64_t> number =
              as_evident_number(workspace_, subject.term, request_.engine, reporter_)) {
        return {std::to_string(*number), {{"value", *number}}, "result"};
      }
    }
    normal_form_ = normal_form(subject.term);
    if (request_.engine == Engine::Native && !may_be_number &&
        (!is_lambda_notation(notation_) || request_.strategy != Strategy::Normal)) {
      note_idle(request_, reporter_, "engine",
                "only --as, numerals and β-normal forms in normal order have a choice of engine");
    }
    if (writes_program_file(request_)) {
      const Document document =
          with_statements(*subject.document, {{Statement::Role::Term, normal_form_}});
      return program_file(workspace_, request_, document, reporter_);
    }
    note_losses(request_, *subject.document, reporter_);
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
      note_idle(request, reporter, "as", "a term after a quote is traced");
      note_idle(request, reporter, "engine", "a term after a quote is traced");
      trace_quoted(workspace, request, subject.term, reporter);
    } else {
      Evaluation(workspace, request, reporter).run(subject);
    }
    return Verdict::Yes;
  });
}

}  // namespace ski
