// The library's interface. No function here throws, prints or touches a file.
#pragma once

#include <atomic>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "ski/io.h"
#include "ski/limits.h"
#include "ski/options.h"
#include "ski/result.h"

namespace ski {

std::string_view version();

/// A term, valid as long as the session that made it. Within a session, terms of the same shape
/// and with the same names compare equal.
enum class Term : std::uint32_t;

class Workspace;

/// Owns terms and definitions. Sessions share nothing, so each thread can have its own.
class Session {
 public:
  Session();
  Session(Session&& other) noexcept;
  Session& operator=(Session&& other) noexcept;
  ~Session();

  /// Steps and time are counted afresh for each call. Memory covers all the session's terms.
  void set_limits(const Limits& limits);
  /// The call in progress ends as Interrupted soon after `*flag` becomes true. Null for none.
  void watch(const std::atomic<bool>* flag);

  /// These return the number of definitions that came into force.
  Result<std::size_t> load_prelude();
  Result<std::size_t> define(std::string_view text, std::string_view file_name = "<input>");

  /// The `main` of the text, or else its last term. Definitions in the text are local to it.
  Result<Term> parse(std::string_view text, Format format = Format::Auto,
                     Names names = Names::Auto);
  /// Translates whatever the notation cannot write, without reducing.
  Result<std::string> print(Term term, Notation notation = Notation::Spaced);
  Result<Term> apply(Term function, Term argument);

  /// Removes λs and names. Nothing is reduced.
  Result<Term> compile(Term term, Algorithm algorithm = Algorithm::Eta, Basis basis = Basis::Own);
  /// The weak normal form, or as far as the strategy goes.
  Result<Term> evaluate(Term term, Strategy strategy = Strategy::Normal);
  Result<Term> beta_normal_form(Term term);
  /// Returns the program's exit status. See Limits::for_programs.
  Result<int> run(Term program, Io& io, Convention convention = Convention::LazyK,
                  Engine engine = Engine::Auto);

 private:
  std::unique_ptr<Workspace> workspace_;
};

}  // namespace ski
