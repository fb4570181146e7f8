#include "load/questions.h"

#include <algorithm>
#include <deque>

#include "core/walk.h"
#include "load/format_advice.h"
#include "load/subjects.h"
#include "ski/failure.h"
#include "ski/messages.h"
#include "syntax/claims/question_text.h"

namespace ski {
namespace {

/// Nothing if the inputs have a term, or only definitions.
QuestionText::Result equations_in(Loader& loader, std::span<const InputText> inputs,
                                  ReadOptions options, Agreement& agreement) {
  const auto place =
      inputs.size() == 1 ? QuestionText::Place::Alone : QuestionText::Place::AmongOthers;
  std::deque<QuestionText> texts;
  for (const InputText& input : inputs) {
    if (format_of(input, options.format) != Format::Auto) return {};
    texts.emplace_back(loader.terms(), loader.open(input), loader.environment(), place);
    if (texts.back().has_term()) return {};
  }
  const auto asks = [](const QuestionText& text) { return text.place_of_question().has_value(); };
  const auto asking = std::find_if(texts.begin(), texts.end(), asks);
  if (asking == texts.end()) return {};
  if (!std::all_of(texts.begin(), texts.end(), asks)) {
    fail(ErrorKind::BadInput,
         placed_at(asking->place_of_question().value_or(Diagnostic()),
                   message("question_among_definitions",
                           "this is a question, but another input has only definitions; put them "
                           "in one text, or define with := to compare the definitions")));
  }
  QuestionText::Result all;
  for (std::size_t i = 0; i < texts.size(); ++i) {
    const auto [questions, notes] =
        texts[i].read(reading_rules(inputs[i], options.names, &agreement, &loader));
    all.questions.insert(all.questions.end(), questions.begin(), questions.end());
    all.notes.insert(all.notes.end(), notes.begin(), notes.end());
  }
  return all;
}

/// Puts their definitions in force.
std::vector<Document> documents_in(Loader& loader, std::span<const InputText> inputs,
                                   ReadOptions options) {
  Agreement agreement;
  std::vector<Document> documents;
  bool has_definitions = false;
  const auto read = [&] {
    documents.clear();
    for (const InputText& input : inputs) {
      documents.push_back(read_with_hint(loader, options, input, &agreement));
      has_definitions |= loader.adopt(documents.back()) != 0;
    }
  };
  read();
  // A second reading would see the definitions that the first has put in force.
  if (agreement.settle() && !has_definitions) read();
  return documents;
}

/// A built-in's new definition that neither term uses may have been meant as a question.
bool note_unused_built_in(Loader& loader, const InputText& input, const Document& document,
                          const PairQuestion& question) {
  Terms& terms = loader.terms();
  for (const Statement& statement : document.statements) {
    if (statement.role != Statement::Role::Definition || statement.end == 0 ||
        !find_combinator(terms.label(statement.term))) {
      continue;
    }
    const Buffer<Term> used =
        nodes_of(terms, terms.apply(question.left, question.right), Definitions::Open);
    const bool is_side = statement.term == question.left || statement.term == question.right;
    if (!is_side && std::find(used.begin(), used.end(), statement.term) != used.end()) continue;
    loader.notes().add(
        Source(input.name, input.bytes, input.first_line)
            .at(statement.begin,
                message("read_as_definition",
                        "read this as a definition of '{}'; a question cannot stand beside a term",
                        terms.label(statement.term))));
    return true;
  }
  return false;
}

PairQuestion two_terms_in(Loader& loader, std::span<const InputText> inputs, ReadOptions options) {
  const std::vector<Document> documents = documents_in(loader, inputs, options);
  // Beside another input, a file of definitions is plainly a program.
  const auto could_ask = [&](std::size_t i) { return inputs.size() == 1 || !inputs[i].is_file; };
  std::vector<Statement> sides;
  PairQuestion question{kNoTerm, kNoTerm, 0, false, false};
  for (std::size_t i = 0; i < documents.size(); ++i) {
    loader.notes().add_all(documents[i].notes);
    question.has_other_reading |= documents[i].has_other_reading;
    question.is_guessed |= documents[i].has_other_reading && !documents[i].notes.empty();
    if (documents[i].statements.empty()) continue;
    const std::vector<Subject> subjects = subjects_of(loader.terms(), documents[i]);
    for (const Subject& subject : subjects) {
      sides.push_back(subject.statement);
      question.is_guessed |= !subject.name.empty() && could_ask(i);
    }
  }
  if (sides.size() == 1 && inputs.size() == 1 && documents[0].statements.size() > 1 &&
      sides[0].end != 0) {
    Source(inputs[0].name, inputs[0].bytes, inputs[0].first_line)
        .fail_at(sides[0].begin,
                 message("lone_term",
                         "this term has nothing to be compared with; put == between two terms"));
  }
  if (sides.size() != 2) {
    fail(ErrorKind::BadInput,
         message("two_terms_needed", "two terms are needed, and there {}{}; put = between them",
                 sides.size() == 1 ? "is " : "are ", sides.size()));
  }
  question.left = sides[0].term;
  question.right = sides[1].term;
  for (std::size_t i = 0; i < documents.size(); ++i) {
    question.is_guessed |=
        could_ask(i) && note_unused_built_in(loader, inputs[i], documents[i], question);
  }
  question.has_other_reading |= question.is_guessed;
  return question;
}

}  // namespace

std::vector<PairQuestion> read_questions(Loader& loader, std::span<const InputText> inputs,
                                         ReadOptions options) {
  Agreement agreement;
  QuestionText::Result asked = equations_in(loader, inputs, options, agreement);
  if (asked.questions.empty()) return {two_terms_in(loader, inputs, options)};
  if (agreement.settle()) asked = equations_in(loader, inputs, options, agreement);
  loader.notes().add_all(asked.notes);
  return std::move(asked.questions);
}

TermPair read_one_question(Loader& loader, std::span<const InputText> inputs, ReadOptions options) {
  const std::vector<PairQuestion> questions = read_questions(loader, inputs, options);
  if (questions.size() > 1) {
    fail(ErrorKind::BadInput,
         message("several_questions", "there are {} questions", questions.size())
             .with(use_command("read_questions")));
  }
  constexpr std::uint32_t kMaxLeavesQuoted = 2000;
  const auto quoted = [&](Term side) {
    return loader.terms().leaves(side) <= kMaxLeavesQuoted ? loader.show(side) : "(a large term)";
  };
  const PairQuestion& question = questions[0];
  if (question.is_guessed)
    loader.notes().add(message("read_as", "the question was read as {} = {}", quoted(question.left),
                               quoted(question.right)));
  return TermPair{question.left, question.right, question.has_other_reading};
}

}  // namespace ski
