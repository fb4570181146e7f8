// Proofs that a term has no normal form.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "ski/document.h"

namespace ski {

struct DivergenceOptions {
  /// Asks about the β-normal form, and not the weak one.
  bool beta = false;
};

struct Divergence {
  /// A sentence, without its capital or its full stop.
  std::string reason;
  /// Whether one was found.
  bool has_head_normal_form;
  /// The text that `Session::check_certificates` accepts.
  std::string certificate;
};

struct CertificateCheck {
  /// What it is about, in its own words: a term, and the lines that define the names in that.
  /// Those include `variable NAME` wherever the name could be taken for something else.
  std::string term;
  std::vector<std::string> definitions;
  bool beta;
  /// Empty if it is valid, and otherwise what is wrong on `line`.
  std::string fault;
  std::size_t line;
  /// Only for a certificate from `solve`: whether it claims a proof, and not a refutation. Then
  /// `term` is its goal, and `definitions` are its assumptions.
  std::optional<bool> is_proof = {};
};

/// Whether a text starts as a certificate does.
bool is_certificate(const InputText& input);

}  // namespace ski
