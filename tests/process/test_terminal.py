import os
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

from support import PATIENCE, SKI, Terminal

ENDLESS = "length (range 1 (pow 10 18))"


class Repl(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def leave(self, terminal):
        terminal.enter(":quit")
        self.assertEqual(terminal.wait(), 0)

    def test_evaluates_traces_and_survives_errors(self):
        terminal = Terminal()
        terminal.expect(r"ski \d")
        terminal.enter("K (")
        terminal.enter("a) b", prompt=". ")
        terminal.expect("\na\r")
        terminal.enter("K $")
        terminal.expect("unexpected character")
        terminal.enter("'K it b")
        terminal.expect("\nit|\na\r")
        terminal.expect("> ")
        terminal.press("\x04")
        self.assertEqual(terminal.wait(), 0)

    def test_an_empty_line_leaves_but_asks_about_unsaved_definitions(self):
        terminal = Terminal(cwd=self.folder)
        terminal.enter("a = K")
        terminal.enter("")
        terminal.expect(r"Leave\? \[y/N\] ")
        terminal.press("n\r")
        terminal.enter(":save my defs.ski")
        terminal.enter("")
        self.assertEqual(terminal.wait(), 0)
        self.assertIn("a = K\n", (self.folder / "my defs.ski").read_text())

    def test_ctrl_c_returns_to_the_prompt(self):
        terminal = Terminal("-p", "--timeout", "0", "--max-steps", "0")
        terminal.enter(ENDLESS)
        terminal.expect("Ctrl-C stops")
        terminal.press("\x03")
        terminal.expect("interrupted")
        terminal.expect("> ")
        terminal.press("half a line")
        terminal.expect("line")
        terminal.press("\x03")
        terminal.enter("add 1 2")
        terminal.expect("\n3\r")
        self.leave(terminal)

    def test_glosses_known_results_dimly(self):
        terminal = Terminal()
        terminal.enter("S (S (K S) K) I")
        terminal.expect("\x1b\\[2m  = 2")
        terminal.enter("S K K")
        terminal.expect("= I")
        self.leave(terminal)

    def test_edits_utf8_in_any_locale(self):
        terminal = Terminal(LC_ALL="C")
        terminal.enter("(λx.x) αβ\x7f")
        terminal.expect("\nα\r")
        self.leave(terminal)

    def test_completes_commands_paths_and_names(self):
        (self.folder / "library.ski").write_text("mockingbird x = x x\n")
        terminal = Terminal(cwd=self.folder)
        terminal.enter(":lo\tlib\t")
        terminal.expect("Loaded 1 definition")
        terminal.enter("mock\t a")
        terminal.expect("\na a\r")
        (self.folder / "library.ski").write_text("mockingbird x = x x x\n")
        terminal.enter(":reload")
        terminal.enter("mock\t a")
        terminal.expect("\na a a\r")
        self.leave(terminal)

    def test_history_outlasts_the_run(self):
        history = str(self.folder / "state/history")
        terminal = Terminal(SKI_HISTORY=history)
        terminal.enter("K remembered b")
        self.leave(terminal)
        terminal = Terminal(SKI_HISTORY=history)
        terminal.enter("\x1b[A\x1b[A")
        terminal.expect("\nremembered\r")
        self.leave(terminal)

    def test_folders_made_for_the_history_are_private(self):
        self.folder.chmod(0o755)
        terminal = Terminal(SKI_HISTORY=str(self.folder / "state/ski/history"))
        terminal.enter("K a b")
        self.leave(terminal)
        modes = [(self.folder / name).stat().st_mode & 0o777 for name in ["", "state", "state/ski"]]
        self.assertEqual(modes, [0o755, 0o700, 0o700])

    def with_editrc(self, text, *arguments):
        (self.folder / ".editrc").write_text(text + "\n")
        return Terminal(*arguments, HOME=str(self.folder))

    def test_editrc_leaves_tab_and_ctrl_c(self):
        # Escape starts vi's command mode or a sequence of keys, and Ctrl-R a search.
        for editrc, keys in [("bind -v", ""), ("bind -v", "\x1b"), ("bind -v", "\x1bd"),
                             ("bind -e", ""), ("bind -e", "\x1b"), ("", "\x12")]:
            with self.subTest(editrc=editrc, keys=keys):
                terminal = self.with_editrc(editrc)
                terminal.enter("mockingbird x = x x")
                terminal.expect("\n> ")
                terminal.press("K abandoned ")
                terminal.expect("abandoned")
                terminal.press(keys + "\x03")
                terminal.enter("mock\t a")
                self.assertNotIn("abandoned", terminal.expect("\na a\r"))
                self.leave(terminal)

    def test_editrc_still_chooses_the_other_keys(self):
        terminal = self.with_editrc("bind -v")
        terminal.enter("a b\x1b0iK ")
        terminal.expect("\na\r")
        self.leave(terminal)

    def test_ctrl_c_works_when_editrc_turns_editing_off(self):
        terminal = self.with_editrc("edit off", "-p", "--timeout", "0", "--max-steps", "0")
        terminal.press(ENDLESS + "\r")
        terminal.expect("Ctrl-C stops")
        terminal.press("\x03")
        terminal.expect("interrupted")
        terminal.press(":quit\r")
        self.assertEqual(terminal.wait(), 0)

    def test_an_unwritable_history_is_only_a_note(self):
        terminal = Terminal(SKI_HISTORY="/dev/null/history")
        terminal.enter("K a b")
        terminal.expect("history will not be kept")
        terminal.expect("\na\r")
        self.leave(terminal)

    def test_steps_on_keys_and_lets_the_user_pick(self):
        terminal = Terminal(NO_COLOR="1")
        terminal.enter(":step K a (I b)")
        for key, shown in [("\t", "redex 1 of 2"), (" ", "redex 2 of 2: I b"),
                           ("b", "K a b\r\n.*1 of 1"), (" ", "redex 1 of 2")]:
            terminal.expect(shown)
            terminal.press(key)
        terminal.expect("normal form, after 1 step")
        self.leave(terminal)

    def test_a_paste_is_read_as_a_file_is(self):
        program = ("answer\n\nanswer = first\n\ta\n\t(K b)\n\nfirst x y = second y x\n"
                   "second x y =\n  y\n\n")
        for marks in ["{}", "\x1b[200~{}\x1b[201~"]:
            for line_end in ["\r", "\n", "\r\n"]:
                terminal = Terminal()
                terminal.expect("> ")
                terminal.press(marks.format(program.replace("\n", line_end)))
                self.assertNotIn("error", terminal.expect("\na\r"))
                self.leave(terminal)

    def test_history_keeps_an_entry_of_several_lines_whole(self):
        history = str(self.folder / "history")
        terminal = Terminal(SKI_HISTORY=history)
        terminal.enter("K (whole")
        terminal.enter("entry) b", prompt=". ")
        self.leave(terminal)
        terminal = Terminal(SKI_HISTORY=history)
        terminal.enter("\x1b[A\x1b[A")
        terminal.expect("\nwhole entry\r")
        self.leave(terminal)

    def test_glosses_lists_pairs_and_text(self):
        terminal = Terminal("-p")
        for term, gloss in [("map succ [1, 2]", r"= \[2, 3\]"), ("pair 1 K", r"= \(1, true\)"),
                            ('reverse "abc"', '= "cba"')]:
            terminal.enter(term)
            terminal.expect(gloss)
        self.leave(terminal)

    def test_asks_before_replacing_a_file_of_the_users(self):
        (self.folder / "mine.ski").write_text("mine = K\n")
        terminal = Terminal(cwd=self.folder)
        terminal.enter("a = S")
        for answer, outcome, last_line in [("n", "Not saved", "mine = K"), ("y", "Saved", "a = S")]:
            terminal.enter(":save mine.ski")
            terminal.expect(r"Replace it\? \[y/N\] ")
            terminal.press(answer + "\r")
            terminal.expect(outcome)
            self.assertEqual((self.folder / "mine.ski").read_text().splitlines()[-1], last_line)
        terminal.enter("exit")
        self.assertEqual(terminal.wait(), 0)

    def test_a_definition_may_come_after_its_use(self):
        terminal = Terminal()
        terminal.enter("f x = g x x")
        terminal.enter("g = K")
        terminal.expect("also changes f")
        terminal.enter("f a")
        terminal.expect("\na\r")
        self.leave(terminal)

    def test_a_program_reads_the_terminal(self):
        terminal = Terminal("-p")
        terminal.enter(":run interact reverse")
        terminal.expect("Ctrl-D ends")
        terminal.press("abc\r\x04")
        terminal.expect("cba")
        self.leave(terminal)

    def test_a_resize_leaves_the_line_once(self):
        def tmux(*arguments):
            command = ["tmux", "-S", self.folder / "socket", "-f", os.devnull, *arguments]
            return subprocess.run(command, env={**os.environ, "SKI_HISTORY": ""},
                                  capture_output=True, text=True, check=True).stdout

        def screen_becomes(ending):
            deadline = time.monotonic() + PATIENCE
            while not (screen := tmux("capture-pane", "-pJS", "-").rstrip()).endswith(ending):
                self.assertLess(time.monotonic(), deadline, screen)
                time.sleep(0.05)
            return screen

        line = "K first " + "(a b) " * 12
        tmux("new-session", "-d", "-x", "70", "-y", "20", SKI)
        self.addCleanup(tmux, "kill-server")
        screen_becomes(">")
        tmux("send-keys", "-l", line)
        for width in ["30", "120", "50"]:
            screen_becomes(line.rstrip())
            tmux("resize-window", "-x", width)
            time.sleep(0.5)
            tmux("send-keys", "-l", "z ")
            line += "z "
        screen = screen_becomes(line.rstrip())
        self.assertEqual(screen.count("K first"), 1, screen)
        self.assertIn("Ctrl-D leaves.", screen)


class Commands(unittest.TestCase):
    def test_a_trace_highlights_the_redex_unless_told_not_to(self):
        terminal = Terminal("trace", "f (I a)")
        terminal.expect("f \\(\x1b\\[[0-9;]+mI a\x1b\\[0m\\)")
        self.assertEqual(terminal.wait(), 0)
        terminal = Terminal("trace", "f (I a)", NO_COLOR="1")
        self.assertNotIn("\x1b", terminal.expect("f a"))
        self.assertEqual(terminal.wait(), 0)

    def test_long_work_shows_progress_and_can_be_interrupted(self):
        terminal = Terminal("eval", "-p", "--timeout", "0", "--max-steps", "0", ENDLESS)
        terminal.expect(r"\d+ steps")
        terminal.press("\x03")
        self.assertEqual(terminal.wait(), 130)
