# lit defines `config`.
# flake8: noqa: F821
import os
import sys

sys.path.insert(0, os.path.dirname(__file__))
sys.dont_write_bytecode = True
from strict_shell import StrictShell  # noqa: E402

config.name = "ltn"
config.suffixes = [".test"]
config.test_format = StrictShell()
config.test_source_root = os.path.dirname(__file__)
config.test_exec_root = os.path.join(config.ltn_build, "test")

config.environment.update(
    PATH=os.pathsep.join([os.path.join(config.ltn_build, "bin"), config.llvm_tools, os.environ["PATH"]]),
    LC_ALL="C.UTF-8", LTN_VERIFY_EACH="1", LTN_BUILD=config.ltn_build, LTN_CXX=config.cxx, LTN_LLD=config.lld)

tools = os.path.join(config.test_source_root, "tools")
config.substitutions += [
    (f"%{name}", os.path.join(tools, f"{name}.sh")) for name in ["exits", "gives", "loops", "sanitize", "fuzz"]]
config.substitutions += [
    ("%root", os.path.dirname(config.test_source_root)),
    ("%python", f"{sys.executable} -B"),
    # Caps on time and memory, so that a limit that is not kept fails its test and not the machine.
    ("%capped", "timeout 120 prlimit --as=3000000000"),
]
