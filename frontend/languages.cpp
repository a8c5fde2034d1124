// The one place that knows which languages there are.
#include "frontend/language.h"
#include "frontend/ltn/language.h"
#include "frontend/reaction/language.h"
#include "frontend/stax/language.h"
#include "frontend/xenbln/language.h"
#include "runtime/platform/error.h"

namespace ltn {

std::span<const Language *const> allLanguages() {
  static const std::array languages = {&listen::language(), &stax::language(), &xenbln::language(),
                                       &reaction::language()};
  return languages;
}

const Language &languageNamed(std::string_view name) {
  std::string known;
  for (const Language *language : allLanguages()) {
    if (language->name() == name)
      return *language;
    known += concat(known.empty() ? "" : ", ", language->name());
  }
  rt::refuse("no language is named ", name, "; ltn knows ", known);
}

} // namespace ltn
