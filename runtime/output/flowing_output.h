// Standard output for a program that prints as it goes, and may never end. A system call for each
// line would take most of its time, while a plain buffer would hold back the first results of a
// slow search. So output is buffered, and a timer writes out what has waited for a moment.
#pragma once

#include <string_view>

namespace ltn::rt {

// One thread at a time may call these.
/// For bytes that are padded like a Text's.
void writeFlowing(std::string_view bytes, bool endsLine);
void flushFlowing();

} // namespace ltn::rt
