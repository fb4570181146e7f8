#include "syntax/printing/printer.h"

#include <algorithm>

#include "core/formulas.h"
#include "core/walk.h"
#include "ski/failure.h"
#include "ski/messages.h"
#include "syntax/names/letters.h"
#include "syntax/printing/binder_names.h"
#include "syntax/printing/bit_printer.h"
#include "syntax/printing/formula_printer.h"
#include "syntax/printing/sharing.h"
#include "syntax/printing/word_spelling.h"

namespace ski {
namespace {

/// A subterm, told from its equals by how many leaves come before it.
struct MarkedPart {
  Term term;
  std::uint64_t leaves_before;
  /// Among those that were asked for.
  std::size_t place = 0;
};

class TextPrinter {
 public:
  TextPrinter(Terms& terms, WordSpelling& spelling, const PrintOptions& options,
              std::vector<MarkedPart> marks)
      : terms_(terms),
        spelling_(spelling),
        options_(options),
        style_(style_of(options.notation)),
        marks_(std::move(marks)),
        jobs_(terms.budget()),
        binders_(terms.budget()) {}

  MarkedText run(Term term) {
    jobs_.push({Job::Print, term});
    while (!jobs_.empty()) {
      terms_.budget().tick();
      const Task task = jobs_.pop();
      switch (task.job) {
        case Job::Print: print(task.term); break;
        case Job::Argument: argument(task.term); break;
        case Job::LetBody: let_body(task.term); break;
        case Job::CloseRound: punctuate(')'); break;
        case Job::CloseSquare: punctuate(']'); break;
        case Job::EndBinder: binders_.pop(); break;
        case Job::EndMark: result_.spans.back().end = text_.size(); break;
      }
      terms_.budget().check_output(text_.size());
    }
    return std::move(result_);
  }

  [[nodiscard]] bool separated_words() const { return separated_words_; }

 private:
  using Application = TextStyle::Application;
  enum class Job : std::uint8_t {
    Print,
    Argument,
    LetBody,
    CloseRound,
    CloseSquare,
    EndBinder,
    EndMark
  };
  struct Task {
    Job job;
    Term term = kNoTerm;
  };

  /// Prints the leftmost word of `term` with all before it, and schedules the rest.
  void print(Term term) {
    while (true) {
      begin_mark(term);
      if (is_let(term)) {
        term = open_let(term);
      } else if (terms_.is_apply(term)) {
        term = open_application(term);
      } else if (terms_.kind(term) == Kind::Lambda) {
        term = open_lambda(term);
      } else {
        break;
      }
      terms_.budget().tick();
    }
    const bool is_free = style_.is_nameless && terms_.kind(term) == Kind::Variable;
    if (const std::uint32_t excess =
            is_free ? free_index_named(terms_.spelling(terms_.name(term))) : 0) {
      text_ += std::to_string(binders_.size() + excess - 1 + style_.first_index);
    } else if (terms_.kind(term) != Kind::Bound) {
      write(spelling_.of(term));
    } else if (style_.is_nameless) {
      const std::uint32_t index = terms_.bound_index(term) + style_.first_index;
      if (index < 10) {
        text_ += static_cast<char>('0' + index);
      } else {
        text_ += std::to_string(index);
      }
    } else {
      write(spelling_.of_binder(binders_[binders_.size() - 1 - terms_.bound_index(term)]));
    }
    ++leaves_;
  }

  Term open_application(Term term) {
    if (style_.application == Application::Bracketed) open_round();
    if (style_.application == Application::Backtick) punctuate('`');
    jobs_.push({Job::Argument, terms_.argument(term)});
    const Term function = terms_.function(term);
    if (terms_.kind(function) == Kind::Lambda || is_let(function)) open_round();
    return function;
  }

  [[nodiscard]] bool is_let(Term term) const { return terms_.is_let(term) && style_.has_let(); }

  /// Returns the value.
  Term open_let(Term let) {
    const Term binder = terms_.function(let);
    const std::size_t begin = text_.size();
    const bool is_binder_marked = is_marked(binder);
    keyword(style_.is_latex ? "\\mathsf{let}\\ " : "let ");
    write(spelling_.of_binder(terms_.name(binder)));
    if (is_binder_marked) result_.spans.push_back({begin, text_.size()});
    keyword(" = ");
    jobs_.push({Job::LetBody, binder});
    if (is_let(terms_.argument(let))) open_round();
    return terms_.argument(let);
  }

  void let_body(Term binder) {
    keyword(style_.is_latex ? "\\ \\mathsf{in}\\ " : " in ");
    binders_.push(terms_.name(binder));
    jobs_.push({Job::EndBinder});
    print(terms_.body(binder));
  }

  void keyword(std::string_view text) {
    text_ += text;
    previous_ = Previous::Punctuation;
  }

  void argument(Term term) {
    if (style_.application == Application::Square) {
      punctuate('[');
      jobs_.push({Job::CloseSquare});
    } else if (style_.application == Application::Bracketed ||
               style_.application == Application::Backtick) {
      if (terms_.kind(term) == Kind::Lambda) open_round();
    } else {
      if (style_.is_latex) thin_space();
      const bool needs_brackets = terms_.is_apply(term) || terms_.kind(term) == Kind::Lambda;
      // Between two words, `write` puts the blank and takes note of it.
      const bool follows_word = previous_ != Previous::Punctuation && !needs_brackets &&
                                !style_.is_nameless && !is_marked(term);
      if (style_.has_blanks && !follows_word) {
        separated_words_ |= previous_ != Previous::Punctuation && !needs_brackets;
        punctuate(' ');
      }
      if (needs_brackets) open_round();
    }
    print(term);
  }

  Term open_lambda(Term term) {
    text_ += style_.is_latex ? "\\lambda " : "λ";
    previous_ = Previous::Punctuation;
    // Only a free index has to know how deep it is.
    if (style_.is_nameless && !terms_.has_variable(term)) return terms_.body(term);
    while (true) {
      binders_.push(terms_.name(term));
      jobs_.push({Job::EndBinder});
      if (style_.is_nameless) return terms_.body(term);
      write(spelling_.of_binder(terms_.name(term)));
      const bool has_type = shows_type(term);
      if (has_type) write_type(term);
      term = terms_.body(term);
      if (terms_.kind(term) != Kind::Lambda || is_marked(term) || has_type || shows_type(term))
        break;
      if (style_.is_latex) thin_space();
    }
    punctuate('.');
    return term;
  }

  [[nodiscard]] bool shows_type(Term lambda) const {
    return options_.is_in_judgement && terms_.binder_type(lambda) != kNoName;
  }

  void write_type(Term lambda) {
    text_ += style_.is_latex ? "{:}" : ":";
    text_ += print_formula(terms_, Formulas(terms_).decode(terms_.binder_type(lambda)),
                           options_.notation);
  }

  void thin_space() {
    punctuate('\\');
    punctuate(',');
  }

  void open_round() {
    punctuate('(');
    jobs_.push({Job::CloseRound});
  }

  void punctuate(char symbol) {
    text_ += symbol;
    previous_ = Previous::Punctuation;
  }

  void write(const WordSpelling::Word& word) {
    const bool is_glued = previous_ == Previous::GluingWord && word.glues;
    if (previous_ != Previous::Punctuation && !is_glued) {
      text_ += ' ';
      separated_words_ |= word.text[0] != '&';
    }
    text_ += word.text;
    previous_ = word.glues ? Previous::GluingWord : Previous::Word;
  }

  [[nodiscard]] bool is_marked(Term term) const {
    const std::size_t next = result_.spans.size();
    return next < marks_.size() && marks_[next].term == term &&
           marks_[next].leaves_before == leaves_;
  }

  void begin_mark(Term term) {
    if (!is_marked(term)) return;
    result_.spans.push_back({text_.size(), text_.size()});
    jobs_.push({Job::EndMark});
  }

  enum class Previous : std::uint8_t { Punctuation, Word, GluingWord };

  Terms& terms_;
  WordSpelling& spelling_;
  const PrintOptions& options_;
  TextStyle style_;
  std::vector<MarkedPart> marks_;
  Buffer<Task> jobs_;
  Buffer<Symbol> binders_;
  MarkedText result_;
  std::string& text_ = result_.text;
  Previous previous_ = Previous::Punctuation;
  std::uint64_t leaves_ = 0;
  bool separated_words_ = false;
};

void check_size(const Terms& terms, Term term) {
  const std::uint64_t limit = terms.budget().limits().max_output;
  if (limit == 0 || terms.leaves(term) <= limit) return;
  fail(ErrorKind::OutputLimit,
       message("too_much_output", "the term has {} leaves, too many for the output limit of {}",
               describe_number(count_leaves(terms, term)), describe_bytes(limit))
           .with(raise_limit("max_output"))
           .with(set_option("notation", "shared", "to name repeated parts")));
}

void check_no_digit_variables(const Terms& terms, Term term) {
  if (!terms.has_variable(term)) return;
  for (const Term node : nodes_of(terms, term, Definitions::Opaque)) {
    if (terms.kind(node) == Kind::Variable && is_number(terms.label(node))) {
      fail(ErrorKind::BadInput,
           message("free_variable", "the free variable '{}' would be taken for an index",
                   terms.label(node)));
    }
  }
}

MarkedPart mark_at(const Terms& terms, Term term, const Path& path, const TextStyle& style) {
  std::uint64_t leaves = 0;
  // The value of a `let` is printed after its binder, and before its body.
  std::uint64_t before_body = 0;
  for (const bool right : path) {
    leaves += std::exchange(before_body, 0);
    if (terms.is_let(term) && style.has_let()) {
      if (!right) before_body = terms.leaves(terms.argument(term));
    } else if (right && terms.is_apply(term)) {
      leaves += terms.leaves(terms.function(term));
    }
    term = right ? terms.argument(term) : terms.function(term);
  }
  return {term, leaves};
}

MarkedText print_text(Terms& terms, Term term, const std::vector<Path>& paths,
                      const PrintOptions& options) {
  check_size(terms, term);
  if (style_of(options.notation).is_nameless) {
    check_no_digit_variables(terms, term);
  } else if (options.is_in_judgement) {
    term = name_capturing_binders(terms, term);
  } else {
    term = name_binders(terms, term, options.notation);
  }
  std::vector<MarkedPart> marks;
  marks.reserve(paths.size());
  for (const Path& path : paths) {
    marks.push_back(mark_at(terms, term, path, style_of(options.notation)));
    marks.back().place = marks.size() - 1;
  }
  // A `let` is not printed in the order of its paths.
  std::sort(marks.begin(), marks.end(), [](MarkedPart a, MarkedPart b) {
    return std::pair(a.leaves_before, a.place) < std::pair(b.leaves_before, b.place);
  });
  WordSpelling spelling(terms, term, options);
  while (true) {
    TextPrinter printer(terms, spelling, options, marks);
    MarkedText result = printer.run(term);
    const bool is_safe = !spelling.needs_a_blank() || printer.separated_words();
    if (!is_safe && spelling.guard_long_names()) continue;
    if (const std::vector<Span> printed = result.spans; printed.size() == marks.size()) {
      for (std::size_t i = 0; i < marks.size(); ++i) result.spans[marks[i].place] = printed[i];
    }
    return result;
  }
}

/// Definitions for the closed subterms that occur more than once, then the term.
std::string print_shared(Terms& terms, Term root, PrintOptions options) {
  const Sharing sharing = name_shared(terms, root);
  options.among_definitions |= !sharing.definitions.empty();
  options.is_in_file_of_definitions |= !sharing.definitions.empty();
  std::string text;
  for (const Term definition : sharing.definitions) {
    text += concat(terms.label(definition), " = ",
                   print_text(terms, terms.body(definition), {}, options).text, '\n');
    terms.budget().check_output(text.size());
  }
  text += print_text(terms, sharing.rest, {}, options).text;
  terms.budget().check_output(text.size());
  return text;
}

}  // namespace

std::string print(Terms& terms, Term term, const PrintOptions& options) {
  return print_marked(terms, term, {}, options).text;
}

MarkedText print_marked(Terms& terms, Term term, const std::vector<Path>& paths,
                        const PrintOptions& options) {
  if (style_of(options.notation).names_repeats) return {print_shared(terms, term, options), {}};
  const auto* code = std::get_if<PrefixCode>(&row_of(options.notation).form);
  if (code == nullptr) return print_text(terms, term, paths, options);
  check_size(terms, term);
  return {print_prefix_code(terms, term, *code), {}};
}

}  // namespace ski
