"""The installer in a fresh Windows: install, work, upgrade and uninstall, as a planner would."""

import shutil
import subprocess
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from checking.desktop import Desktop, expect, running, wait_for
from checking.targets import Figure
from checking.window import Session, first_launch, is_feasible
from places import ROOT, VERSION

from under_wine.prefix import Prefix

_QUIET: dict[str, Any] = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.DEVNULL)
_KEYS = (r"Software\Classes\.ichea", r"Software\Microsoft\Windows\CurrentVersion\Uninstall\ICHEA")


class Installation:
    def __init__(self, prefix: Prefix, desktop: Desktop, installer: Path) -> None:
        self._prefix, self._desktop, self._installer = prefix, desktop, installer
        # Wine loses typed accents. Its dialogs open in the project's folder: a name is enough.
        self._session = Session(desktop, prefix.home, lambda path: path.name)
        self._folder = prefix.home / "AppData/Local/Programs/ICHEA"
        self._shortcut = prefix.home / "AppData/Roaming/Microsoft/Windows/Start Menu/Programs/ICHEA.lnk"
        self._project = prefix.home / "Session d'été Łódź.ichea"

    def check(self) -> Iterator[Figure]:
        with self._session.watched():
            self.install()
        self.double_click()
        yield from first_launch(
            self._session, self._prefix.command(self._folder / "Start ICHEA.exe"), **_QUIET
        )
        self.use_the_command_line()
        expect(not list(self._prefix.home.glob("AppData/Local/ichea/**/*.nbc")), "no kernel to be compiled")
        self.upgrade_and_uninstall()

    def install(self) -> None:
        expect(b'level="asInvoker"' in self._installer.read_bytes(), "no call for an administrator")
        with running(self._prefix.command(self._installer), **_QUIET) as setup:
            self._desktop.wait_for_window("ICHEA Setup")
            self._desktop.press("Return")
            wait_for("the installer to finish", lambda: self._registered("HKCU") == 2, every=1)
            self._desktop.press_until("Return", "the installer to close", lambda: setup.poll() is not None)
        self._see_and_quit()  # its last page starts the app
        subprocess.run(self._prefix.command("start", self._shortcut), **_QUIET)
        self._see_and_quit()
        expect(not self._registered("HKLM"), "nothing to be written for all users")

    def double_click(self) -> None:
        """`start` asks the shell to open the file, as Explorer does."""
        session = self._session
        # Windows lays a user's kinds of file over the machine's. Wine reads only the machine's.
        self._answer("reg", "copy", r"HKCU\Software\Classes", r"HKLM\Software\Classes", "/s", "/f")
        shutil.copy(ROOT / "resources/samples/university.ichea", self._project)
        with (
            running(self._prefix.command("start", "/wait", self._project), **_QUIET) as app,
            session.watched(),
        ):
            session.take_up(self._project)
            session.solve()
            session.save_until("a timetable", is_feasible)
            session.export_pdf("double click.pdf")
            expect(self._prefix.run(self._installer, "/S") != 0, "no upgrade while the app is open")
            session.quit()
            wait_for("the app to end", lambda: app.poll() is not None)

    def use_the_command_line(self) -> None:
        for problem in (self._project, "queens:30", "g06"):
            for method in ("tuned", "thesis"):
                self._ichea("solve", problem, "--time=1", f"--method={method}")

    def upgrade_and_uninstall(self) -> None:
        stale, beside = self._folder / "_internal" / "stale.dll", self._folder / "kept.ichea"
        stale.touch()
        shutil.copy(self._project, beside)
        expect(self._prefix.run(self._installer, "/S") == 0, "the upgrade to succeed")
        expect(not stale.exists(), "the upgrade to remove the older version's files")
        expect(VERSION in self._ichea("--version"), "the version")
        self._prefix.run(self._folder / "Uninstall.exe", "/S")
        wait_for("the uninstaller to finish", lambda: not self._registered("HKCU"), every=1)
        expect(list(self._folder.iterdir()) == [beside], "only a project to stay in the app's folder")
        expect(beside.read_bytes() == self._project.read_bytes(), "projects to be left alone")
        expect(not self._shortcut.exists(), "the entry in the Start menu to go")

    def _see_and_quit(self) -> None:
        self._desktop.wait_for_window("ICHEA")
        self._desktop.press_until("ctrl+q", "the app to end", lambda: not self._desktop.title)

    def _ichea(self, *words: Any) -> str:
        done = self._answer(self._folder / "ichea.exe", *words)
        expect(done.returncode == 0, f"`ichea {' '.join(map(str, words))}` to succeed, but:\n{done.stderr}")
        return done.stdout

    def _registered(self, hive: str) -> int:
        return sum(self._answer("reg", "query", f"{hive}\\{key}").returncode == 0 for key in _KEYS)

    def _answer(self, *words: Any) -> subprocess.CompletedProcess[str]:
        return subprocess.run(self._prefix.command(*words), input="", capture_output=True, errors="replace")
