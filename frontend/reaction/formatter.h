// `ltn fmt` for Esoteric Reaction: even spacing, none at all, or right sides that balance.
#pragma once

#include "frontend/language.h"
#include "frontend/reaction/syntax.h"

namespace ltn::reaction {

std::string respell(const SourceFile &source, const Written &written, Spelling spelling);

} // namespace ltn::reaction
