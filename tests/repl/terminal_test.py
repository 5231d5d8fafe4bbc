"""The REPL through a pseudo-terminal."""
import os
import pty
import re
import select
import signal
import time
import unittest

from support import TENON, ProgramTest

UP, CONTROL_C, CONTROL_D = "\x1b[A", "\x03", "\x04"
COLOUR = re.compile(r"\x1b\[[0-9;]*m")


class Terminal:
    def __init__(self, test):
        self.process, self.master = pty.fork()
        if self.process == 0:
            os.chdir(test.folder)
            os.execve(TENON, [TENON], test.environment)
        self.screen, self.seen, self.status = b"", 0, None
        test.addCleanup(self.close)
        self.wait_for("tenon> ")

    def close(self):
        if self.status is None:
            os.kill(self.process, signal.SIGKILL)
            self.wait()

    def wait(self):
        self.status = os.waitstatus_to_exitcode(os.waitpid(self.process, 0)[1])
        os.close(self.master)
        return self.status

    def wait_for(self, words):
        deadline = time.monotonic() + 60
        while (at := self.screen.find(words.encode(), self.seen)) < 0:
            if not select.select([self.master], [], [], max(0, deadline - time.monotonic()))[0]:
                raise AssertionError(f"no {words!r} in {self.screen[self.seen:]!r}")
            self.screen += os.read(self.master, 65536)
        self.seen = at + len(words.encode())

    def type(self, keys, *answers):
        os.write(self.master, keys.encode())
        for words in answers:
            self.wait_for(words)

    def enter(self, keys, *answers):
        self.type(keys + "\n", *answers, "tenon> ")


class AtATerminal(ProgramTest):
    def test_lines_go_on_until_the_entry_is_complete(self):
        terminal = Terminal(self)
        terminal.type("block(2,\n", "...> ")
        terminal.enter("2, 2)", "volume 8 ")
        terminal.enter("- block(1, 1, 1)", "volume 7 ")
        terminal.enter("-5", "-5\r\n")
        terminal.enter("oops", "unknown name")
        terminal.enter("\x1b[200~let a = 3\na\n  * 7\x1b[201~", "21\r\n")
        terminal.type(CONTROL_D)
        self.assertEqual(terminal.wait(), 0)

    def test_completion(self):
        self.write("parts/my design.csg", "param thickness = 1\nlet sizes = {inner: 6}\nblock(thickness, 1, 1)")
        terminal = Terminal(self)
        terminal.enter(":lo\t par\tmy\t", "volume 1 ")
        terminal.enter(":set thi\t 4", "volume 4 ")
        terminal.enter("blo\t(1, 1, 1, cen\ttrue).transl\t(x = siz\t.in\t)", "volume 1 ")
        terminal.enter("bounds(_).min.x", "5.5\r\n")
        terminal.enter('import "std/fas\t"; metric(3).pitch', "0.5\r\n")
        terminal.enter("x-cy\t(1, 9)", "9 x 2 x 2 mm")
        terminal.type("cone(1, \t\t", "top = ")

    def test_completion_does_not_stop_within_a_letter(self):
        self.write("bügel.csg", "block(1, 1, 7)")
        self.write("bär.csg", "block(1, 1, 1)")  # In UTF-8, ä and ü begin with the same byte.
        Terminal(self).enter(":load b\tü\t", "volume 7 ")

    def test_line_history_lasts_and_keeps_entries_whole(self):
        first = Terminal(self)
        first.type("[6,\n", "...> ")
        first.enter("7] * 7", "[42, 49]")
        first.close()
        Terminal(self).enter(UP, "[42, 49]")

    def test_line_history_keeps_entries_that_look_like_time_stamps(self):
        first = Terminal(self)
        first.enter("#1 is a remark")
        first.close()
        Terminal(self).type(UP, "#1 is a remark")

    def test_control_c_cancels_and_keeps_the_session(self):
        terminal = Terminal(self)
        terminal.enter("let kept = 6 * 7")
        terminal.type("[1,\n", "...> ")
        terminal.type("2" + CONTROL_C, "tenon> ")
        terminal.type("def slow(n) = if n == 0 then 0 else slow(n - 1) + slow(n - 1); slow(99)\n", "working")
        terminal.type(CONTROL_C, "cancelled", "tenon> ")
        terminal.enter("kept", "42\r\n")

    def test_colour(self):
        coloured = Terminal(self)
        coloured.enter("oops")
        self.assertRegex(coloured.screen.decode(), COLOUR)
        self.environment["NO_COLOR"] = "1"
        plain = Terminal(self)
        plain.enter("oops")
        plain.enter("block(1, 1, 1)")
        plain.enter(":show")
        self.assertNotRegex(plain.screen.decode(), COLOUR)

    def test_the_tree_survives_a_killed_process(self):
        killed = Terminal(self)
        for line in ["let a = 1", ":undo", "let a = 6 * 7"]:
            killed.enter(line)
        killed.close()
        terminal = Terminal(self)
        self.assertIn(b":recover", terminal.screen)
        terminal.enter(":recover", "at (1,2)")
        terminal.enter("a", "42\r\n")
        terminal.enter(":goto 1,1", "let a = 1")
        terminal.type(":quit\n")
        self.assertEqual(terminal.wait(), 0)
        self.assertNotIn(b":recover", Terminal(self).screen)


if __name__ == "__main__":
    unittest.main()
