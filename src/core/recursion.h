// Definitions that refer to themselves, or to each other.
//
// Terms have no cycles, and a Rule can refer only to itself. So a group that is mutually recursive
// chooses enough *heads* to break all its cycles, and its members get those as first parameters:
//
//     even n = … odd …           even n                = … (mutual_1_odd even) …
//     odd n  = … even …          mutual_1_odd even n   = … even …
//
// These *open members* are ordinary rules, so no evaluator knows of groups. What people see is
// folded back: `mutual_1_odd even` is the rule `odd`. The added parameters have no names, which
// tells an open member from a definition that someone has called `mutual_1_odd`.

#pragma once

#include "core/terms.h"
#include "ski/document.h"

namespace ski {

/// Stands for a name until its definition has been read.
Term forward_reference(Terms& terms, Symbol name);
bool is_forward_reference(const Terms& terms, Term term);
Symbol name_referred_to(Terms& terms, Term reference);

/// Makes each forward reference in `statements` mean the first definition of its name.
void link_definitions(Terms& terms, std::span<Statement> statements);

bool is_open_member(Terms& terms, Term term);
/// The name that a Named or a Rule was written with, even if it is an open member.
std::string own_name(Terms& terms, Term definition);

/// Replaces each open member that has its heads by the definition that it stands for.
Term fold_members(Terms& terms, Term term);

/// In the snapshots of earlier releases, the added parameters are named after the heads.
Term with_heads_unnamed(Terms& terms, Term term);

/// A Named or a Rule as it was written: λs for any parameters, and names for any recursion.
Term unfold(Terms& terms, Term definition);

/// For a Named or a Rule, λself. λparameters. right-hand side.
Term as_function_of_itself(Terms& terms, Term definition);

/// The reverse: a Rule or, without parameters, a Named.
Term definition_from(Terms& terms, Symbol name, std::uint32_t arity, Term function_of_itself);

/// For a definition that does not refer to itself. If its body happens to be spelt as a recursive
/// one's would be, a binder loses its name, so that it still unfolds to what was written.
Term unlike_recursion(Terms& terms, Symbol name, Term body);

}  // namespace ski
