"""Run a command with one of its streams on a terminal of 40 columns, and print what that shows.

    terminal.py stdout|stderr AWAITED COMMAND...

Standard input stays open until AWAITED has been shown, and is then given one line.
"""
import os
import pty
import subprocess
import sys
import termios

stream, awaited, *command = sys.argv[1:]
screen, terminal = pty.openpty()
termios.tcsetwinsize(terminal, (24, 40))
program = subprocess.Popen(command, stdin=subprocess.PIPE, **{stream: terminal})
os.close(terminal)

shown = b""
while awaited.encode() not in shown:
    shown += os.read(screen, 4096)
program.communicate(b"1\n")
try:
    while piece := os.read(screen, 4096):
        shown += piece
except OSError:  # The other end has closed.
    pass
print(shown.decode().replace("\r\n", "\n").replace("\r", "<CR>").replace("\x1b", "<ESC>"))
sys.exit(program.returncode)
