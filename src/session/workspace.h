#pragma once

#include <functional>
#include "evaluate/other_names.h"
#include "load/loader.h"
#include "ski/ski.h"

namespace ski {

/// All the state of a Session.
class Workspace {
 public:
  Workspace() : terms_(budget_), loader_(terms_) {}

  [[nodiscard]] Budget& budget() { return budget_; }
  [[nodiscard]] Terms& terms() { return terms_; }
  [[nodiscard]] const Terms& terms() const { return terms_; }
  [[nodiscard]] Loader& loader() { return loader_; }
  [[nodiscard]] Notes& notes() { return loader_.notes(); }
  [[nodiscard]] OtherNames& other_names() { return other_names_; }

  void on_progress(std::function<void(const Usage&)> handler);
  [[nodiscard]] Usage usage() const;

  /// The budget starts afresh for the outermost call or Job only.
  void enter() { ++calls_; }
  void leave() { --calls_; }
  [[nodiscard]] bool is_in_call() const { return calls_ != 0; }
  /// Throws Failure for what cannot be a term of this session.
  void check(Term term) const;
  /// Names go into DOT, LaTeX and terms that must read back, so this throws Failure for any but a
  /// word.
  Symbol word(std::string_view name);

  bool is_running_program = false;
  std::optional<Usage::Marked> marked;

 private:
  Budget budget_;
  Terms terms_;
  Loader loader_;
  OtherNames other_names_;
  std::size_t calls_ = 0;
};

}  // namespace ski
