"""Use `ltn repl` through a pseudo-terminal."""
import os
import pty
import select
import termios
import time

UP, CTRL_C, CTRL_D = "\x1b[A", "\x03", "\x04"
PROMPT = "ltn> "


class Terminal:
    def __init__(self, *arguments):
        self.process, self.descriptor = pty.fork()
        if self.process == 0:
            os.environ.update(TERM="xterm", NO_COLOR="1", LC_ALL="C")
            os.execvp("ltn", ["ltn", "repl", *arguments])
        self.unread = b""
        self.await_prompt()

    def type(self, keys):
        os.write(self.descriptor, keys.encode())

    def expect(self, text):
        while text.encode() not in self.unread:
            assert select.select([self.descriptor], [], [], 60)[0], f"wanted {text!r}, got {self.unread!r}"
            self.unread += os.read(self.descriptor, 4096)
        self.unread = self.unread.split(text.encode(), 1)[1]

    def await_prompt(self):
        """The editor shows its prompt just before it takes over the keyboard, so wait for that too."""
        self.expect(PROMPT)
        while termios.tcgetattr(self.descriptor)[3] & termios.ICANON:
            time.sleep(0.01)

    def enter(self, keys, answer):
        self.type(keys + "\r")
        self.expect(answer + "\r\n")
        self.await_prompt()

    def leave(self):
        self.type(CTRL_D)
        assert os.waitpid(self.process, 0)[1] == 0


def main():
    terminal = Terminal("1,2,3")
    terminal.enter("M*2", "2, 4, 6")
    terminal.enter(UP, "4, 8, 12")
    terminal.enter("\\rever\t", "12, 8, 4")
    terminal.enter('"kept":', "kept")

    # An error undoes the whole line: its stages and its storage.
    terminal.enter('~;7:;e9', "^")
    terminal.enter("pk", "KEPT")

    # So does Ctrl-C, deep in a function or while typing.
    terminal.type("8:;45o99;(10^6)ιM(+10^6)ι↗l\r")
    terminal.expect("rounded")
    terminal.type(CTRL_C)
    terminal.expect("interrupted")
    terminal.await_prompt()
    terminal.type("unfinished")
    terminal.expect("unfinished")
    terminal.type(CTRL_C)
    terminal.await_prompt()
    terminal.enter(";3$Σap", "24kept")
    terminal.leave()

    # History outlasts the process.
    terminal = Terminal("1", "2", "3,4")
    terminal.enter(UP, "70")
    terminal.leave()


if __name__ == "__main__":
    main()
