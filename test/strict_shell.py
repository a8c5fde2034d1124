"""lit's RUN lines, as one bash script that stops at the first command that fails.

lit's own shell format joins lines with `&&`, which turns `set -e` off, so that in a loop or a function
only the last command would count.
"""
import shutil
import subprocess
from pathlib import Path

import lit.formats
import lit.Test
import lit.TestRunner as runner


class StrictShell(lit.formats.FileBasedTest):
    def execute(self, test, _config):
        lines = runner.parseIntegratedTestScript(test)
        if isinstance(lines, lit.Test.Result):
            return lines
        parent, folder = runner.getTempPaths(test)
        substitutions = [(r"%dbg\(.*?\)", ""), *runner.getDefaultSubstitutions(test, parent, folder)]
        lines = runner.applySubstitutions(lines, substitutions, test.config.available_features)
        # `set -e` also lets `a && b` pass when `a` fails, so each line's status is checked.
        script = "set -exo pipefail\nshopt -s inherit_errexit\n" + "".join(f"{line}\ntest $? = 0\n" for line in lines)

        # Each test starts in an empty folder, which is also its home.
        home = Path(f"{folder}.tmp")
        shutil.rmtree(home, ignore_errors=True)
        home.mkdir(parents=True)
        done = subprocess.run(["bash", "-c", script], cwd=home, env={**test.config.environment, "HOME": str(home)},
                              stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, check=False)
        code = lit.Test.FAIL if done.returncode else lit.Test.PASS
        return lit.Test.Result(code, done.stdout.decode(errors="replace"))
