// People look for "average" or "contains", where a reference says "mean" or "occurs". This is the
// one way in which `ltn doc` searches every language's.
#pragma once

#include <string_view>

namespace ltn {

/// Whether `text` has `word` in it, in any case, or a word that the references use for the same.
bool isAbout(std::string_view text, std::string_view word);

} // namespace ltn
