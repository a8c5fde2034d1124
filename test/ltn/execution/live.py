"""Talk to a program through pipes: it must answer each line before it is sent the next.

    live.py COMMAND... -- SENT EXPECTED SENT EXPECTED...
"""
import subprocess
import sys

split = sys.argv.index("--")
turns = [each.encode().decode("unicode_escape").encode() for each in sys.argv[split + 1:]]
with subprocess.Popen(sys.argv[1:split], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as program:
    for sent, expected in zip(turns[::2], turns[1::2], strict=True):
        program.stdin.write(sent)
        program.stdin.flush()
        got = program.stdout.read(len(expected))  # If that never comes, the test's time limit ends it.
        assert got == expected, (sent, expected, got)
    program.stdin.close()
    assert program.stdout.read() == b""
sys.exit(program.returncode)
