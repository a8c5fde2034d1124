// Type switches that merge again at once. Each arm says which of the resolver's variables it would
// change; where the arms differ, the variable becomes a result of the switch.
#pragma once

#include "frontend/ir/builder.h"

namespace ltn::listen::resolve {

using ir::ValueId;

struct Change {
  ValueId *variable;
  ValueId value;
};

/// What some code changes, or nothing if that code always fails.
using Outcome = std::optional<std::vector<Change>>;

inline const Outcome unchanged = std::vector<Change>();

/// Makes the changes, and returns false if the outcome is failure.
bool commit(const Outcome &outcome);

/// An arm is given the subject with a narrower type.
template <typename Result> using Arm = std::function<Result(ValueId subject)>;

/// Builds `matching` for where `subject` has one of `kinds`, and `other` for where it has not. No
/// switch is emitted if the type of `subject` already decides.
Outcome branch(ir::Builder &builder, ValueId subject, rt::KindSet kinds,
               const Arm<Outcome> &matching, const Arm<Outcome> &other);

/// The same for where `subject` is NaN, and where it is not.
Outcome branchOnNaN(ir::Builder &builder, ValueId subject, const Arm<Outcome> &missing,
                    const Arm<Outcome> &other);

/// A value, or nothing if computing it always fails.
using Result = std::optional<ValueId>;

/// `branch`, for arms that each give a value.
Result select(ir::Builder &builder, ValueId subject, rt::KindSet kinds, const Arm<Result> &matching,
              const Arm<Result> &other);

/// The arm that gives its subject.
inline Result itself(ValueId subject) { return subject; }

} // namespace ltn::listen::resolve
