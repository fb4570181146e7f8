#include <algorithm>

#include "commands/choices.h"
#include "commands/program_file.h"
#include "commands/subjects.h"
#include "core/failure.h"
#include "core/rules.h"
#include "core/text.h"
#include "syntax/binder_names.h"
#include "syntax/bit_printer.h"
#include "syntax/letters.h"

namespace ski {
namespace {

class Compilation {
 public:
  Compilation(Workspace& workspace, const Request& request, Reporter& reporter)
      : workspace_(workspace),
        terms_(workspace.terms()),
        request_(request),
        reporter_(reporter),
        notation_(notation_for(request)) {}

  void run(const InputText& input) {
    const Document document = read_input(workspace_, request_, input, reporter_);
    if (document.statements.empty()) fail_empty(input);
    if (writes_program_file(request_)) {
      write_program(document, input);
    } else if (keeps_names(notation_) || notation_ == Notation::Lambda) {
      bool has_definitions = false;
      compile_file(document, [&](const Statement& statement) {
        const bool is_definition = statement.role == Statement::Role::Definition;
        has_definitions |= is_definition;
        emit(is_definition ? terms_.label(statement.term) : "",
             is_definition ? terms_.body(statement.term) : statement.term, has_definitions);
      });
    } else {
      for (const Subject& subject : subjects_of(terms_, document)) {
        emit(subject.name, translated(expand_definitions(terms_, subject.term)), false);
      }
    }
    if (!writes_program_file(request_)) note_losses(request_, document, reporter_);
  }

 private:
  void write_program(const Document& source, const InputText& input) {
    Document compiled = with_statements(source, {});
    if (!compiled.convention && uses_lazy_k_streams(source))
      compiled.convention = Convention::LazyK;
    if (format_of_file(request_.output_name) == Format::Packed && !request_.strip) {
      compile_file(source,
                   [&](const Statement& statement) { compiled.statements.push_back(statement); });
    } else if (const Term program = chosen_program(terms_, source, input, reporter_);
               program != kNoTerm) {
      compiled.statements = {
          {Statement::Role::Term, translated(expand_definitions(terms_, program))}};
    }
    reporter_.result(program_file(workspace_, request_, compiled, reporter_));
    const Term program = program_of(terms_, compiled);
    if (program != kNoTerm) report_size(expand_definitions(terms_, program));
  }

  /// A text does not say which convention it is for, but the prelude's `print` and the like do.
  bool uses_lazy_k_streams(const Document& source) {
    const Term program = program_of(terms_, source);
    if (program == kNoTerm || !workspace_.has_prelude()) return false;
    const Buffer<Term> nodes = nodes_of(terms_, program, Definitions::Open);
    return std::any_of(nodes.begin(), nodes.end(), [&](Term node) {
      return terms_.kind(node) == Kind::Rule && is_among(terms_.label(node), {"exit", "getchars"});
    });
  }

  /// Keeps references to the file's own definitions, and expands those from elsewhere.
  void compile_file(const Document& document, const std::function<void(const Statement&)>& take) {
    NodeMap<Term> references(terms_.budget(), kNoTerm);
    const auto localise = [&](Term term) {
      return rewrite(
          terms_, term, references,
          [&](Term node) { return terms_.has_name(node) ? kNoTerm : node; },
          [&](Term, Term rebuilt) {
            return terms_.kind(rebuilt) >= Kind::Named ? meaning(rebuilt) : rebuilt;
          });
    };
    for (const Statement& statement : document.statements) {
      if (statement.role != Statement::Role::Definition) {
        take({Statement::Role::Term, translated(localise(statement.term))});
        continue;
      }
      const Term body = translated(localise(meaning(statement.term)));
      references.set(statement.term,
                     terms_.named(unshadowing_name(terms_.label(statement.term)), body));
      take({Statement::Role::Definition, references[statement.term]});
    }
  }

  Term meaning(Term definition) {
    return terms_.kind(definition) == Kind::Named ? terms_.body(definition)
                                                  : as_lambda(terms_, definition);
  }

  /// The output uses the built-in combinators, so a definition must not hide one.
  Symbol unshadowing_name(const std::string& name) {
    if (notation_ == Notation::Lambda || !find_combinator(name)) return terms_.symbol(name);
    std::string fresh = name + '_';
    while (workspace_.environment().find(terms_.symbol(fresh)) != kNoTerm) fresh += '_';
    reporter_.note(
        {concat("'", name, "' is printed as '", fresh, "', to keep the built-in visible")});
    return terms_.symbol(fresh);
  }

  Term translated(Term term) {
    if (is_lambda_notation(notation_)) return as_lambdas(term);
    CompileOptions options{request_.algorithm, request_.basis, Definitions::Opaque};
    // Choosing the basis here gives a smaller result than converting to it afterwards.
    if (has_only_s_and_k(notation_)) options.basis = Basis::Sk;
    if (options.basis == Basis::Own && format_of_file(request_.output_name) == Format::LazyK) {
      options.basis = Basis::Ski;
    }
    candidates_.clear();
    if (request_.stats && request_.algorithm == Algorithm::Best) {
      candidates_ = compare_algorithms(terms_, term, options);
    }
    if (!request_.steps) return compile(terms_, term, options);
    workspace_.budget().check_output(terms_.leaves(term));
    options.observer = [&](const TranslationStep& step) { show_step(step); };
    return compile(terms_, name_binders(terms_, term), options);
  }

  Term as_lambdas(Term term) {
    return rewrite(
        terms_, term,
        [&](Term node) {
          if (terms_.kind(node) == Kind::Combinator) return expand_to_lambda(terms_, node);
          return terms_.kind(node) == Kind::Named ? node : kNoTerm;
        },
        [](Term, Term rebuilt) { return rebuilt; });
  }

  void show_step(const TranslationStep& step) {
    const PrintOptions style{
        keeps_names(notation_) && notation_ != Notation::Shared ? notation_ : Notation::Spaced};
    std::string subject = print(terms_, step.subject, style);
    if (step.variable != kNoName) {
      if (terms_.is_apply(step.subject)) subject = concat('(', subject, ')');
      subject = concat('[', print(terms_, terms_.variable(step.variable), style), ']', subject);
    }
    const std::string result = print(terms_, step.result, style);
    const Record record{concat(subject, " = ", result, "    # ", step.rule),
                        {{"from", subject}, {"to", result}, {"rule", std::string(step.rule)}}};
    workspace_.budget().check_output(written_ += record.text.size());
    reporter_.result(record);
  }

  void emit(const std::string& name, Term term, bool among_definitions) {
    if (!among_definitions) term = workspace_.writable(term, notation_);
    // A definition is one statement, which the lines of the shared notation are not.
    const bool is_split = notation_ == Notation::Shared && among_definitions;
    const Notation notation = is_split ? Notation::Spaced : notation_;
    Record record{print(terms_, term, {notation, among_definitions}), {}, "result"};
    if (!name.empty()) {
      record = {concat(name, " = ", record.text, ';'), {{"name", name}, {"result", record.text}}};
    }
    reporter_.result(record);
    report_size(term);
  }

  void report_size(Term term) {
    if (!request_.stats) return;
    Fields fields = {{"leaves", count_leaves(terms_, term)}, {"bits", bits(term)}};
    for (const Candidate& candidate : candidates_) {
      fields.push_back({name_of(candidate.algorithm),
                        candidate.leaves ? Value(*candidate.leaves) : Value("far larger")});
    }
    reporter_.statistics(fields);
  }

  /// The length in binary λ-calculus of a λ-term, or in binary combinatory logic of any other.
  double bits(Term term) {
    term = expand_definitions(terms_, term);
    if (!is_lambda_notation(notation_)) {
      return (3 * count_leaves(terms_, compile(terms_, term, {Algorithm::Eta, Basis::Sk}))) - 1;
    }
    NodeMap<double> sizes(terms_.budget(), 0);
    for (const Term node : nodes_of(terms_, term, Definitions::Opaque)) {
      double size = 2;
      if (terms_.kind(node) == Kind::Bound) size += terms_.bound_index(node);
      if (terms_.is_apply(node)) size += sizes[terms_.function(node)];
      if (terms_.is_apply(node) || terms_.has_body(node)) size += sizes[terms_.argument(node)];
      sizes.set(node, size);
    }
    return sizes[term];
  }

  Workspace& workspace_;
  Terms& terms_;
  const Request& request_;
  Reporter& reporter_;
  Notation notation_;
  std::vector<Candidate> candidates_;
  std::uint64_t written_ = 0;
};

}  // namespace

Verdict compile_command(Workspace& workspace, const Request& request, Reporter& reporter) {
  if (writes_program_file(request) && (request.inputs.size() > 1 || request.steps)) {
    fail(ErrorKind::BadInput, concat(request.output_name, " can hold only one term"));
  }
  for (const InputText& input : request.inputs)
    Compilation(workspace, request, reporter).run(input);
  return Verdict::Yes;
}

}  // namespace ski
