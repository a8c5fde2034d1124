"""lit's RUN lines, as one bash script that stops at the first command that fails.

lit's own shell format joins lines with `&&`, which turns `set -e` off, so that in a loop or a function
only the last command would count.
"""
import contextlib
import os
import shutil
import signal
import subprocess
import tempfile
from pathlib import Path

import lit.formats
import lit.Test
import lit.TestRunner as runner

# Several times what the slowest test takes. It is there to name a test that hangs.
MOST_SECONDS = 400


def run_bounded(script, home, environment):
    """Return the script's status, or None if it was stopped, and its output. Nothing that it started lives on."""
    # A file and not a pipe, whose end would wait for whatever the script left in the background.
    with tempfile.TemporaryFile() as output:
        shell = subprocess.Popen(["bash", "-c", script], cwd=home, env=environment, start_new_session=True,
                                 stdin=subprocess.DEVNULL, stdout=output, stderr=subprocess.STDOUT)
        try:
            status = shell.wait(MOST_SECONDS)
        except subprocess.TimeoutExpired:
            status = None
        finally:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(shell.pid, signal.SIGKILL)
            shell.wait()
        output.seek(0)
        return status, output.read().decode(errors="replace")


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
        status, output = run_bounded(script, home, {**test.config.environment, "HOME": str(home)})
        if status is None:
            return lit.Test.Result(lit.Test.TIMEOUT, output)
        return lit.Test.Result(lit.Test.FAIL if status else lit.Test.PASS, output)
