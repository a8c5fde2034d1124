// Finding the command on a command line. It need not be the first word, and may be left out.
#pragma once

#include "driver/command.h"

namespace ltn::driver {

/// In a script that starts with `#!/usr/bin/ltn --rows --lines`, Linux passes all that follows the
/// path as one word, before the script's name. This splits such a word as a shell would.
std::vector<std::string> splitInterpreterLine(std::vector<std::string> words);

/// Takes the command's name out of `words`. Without one, the command is `run`.
const Command &takeCommand(std::span<const Command> commands, std::vector<std::string> &words);

} // namespace ltn::driver
