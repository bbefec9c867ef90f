"""Finds the program roadrel and runs it, passing its progress, warnings and errors on to QGIS."""
import contextlib
import os
import queue
import re
import shutil
import subprocess
import threading
from pathlib import Path
from typing import IO, Callable, Optional

from qgis.core import QgsProcessingException, QgsProcessingFeedback, QgsSettings

from .words import say

SETTING = "ROADREL_PROGRAM"
PROGRESS = re.compile(r"progress: (\d+)% (.*)")


class Cancelled(Exception):
    """The user stopped the algorithm."""


def find() -> str:
    """The setting, else a copy beside the plugin, else one on the path or among the user's .NET tools."""
    bundled = Path(__file__).with_name("roadrel")
    if bundled.is_file() and not os.access(bundled, os.X_OK):
        with contextlib.suppress(OSError):
            bundled.chmod(0o755)  # QGIS unpacks a zip without its files' permissions.
    chosen = str(QgsSettings().value(f"Processing/Configuration/{SETTING}", "") or "").strip().strip('"')
    if chosen:
        found = shutil.which("roadrel", path=chosen) if Path(chosen).is_dir() else shutil.which(chosen)
    else:
        folders = [str(Path(__file__).parent), os.environ.get("PATH", ""), str(Path.home() / ".dotnet" / "tools")]
        found = shutil.which("roadrel", path=os.pathsep.join(folders))
    if found:
        return found
    raise QgsProcessingException(say(
        f"The program roadrel was not found{f' at {chosen}' if chosen else ''}. Install the plugin's zip for your "
        "system, which holds it, or name it under Settings > Options > Processing > Providers > RoadRel. "
        "A copy installed with 'dotnet tool install --global RoadRel.Tool' is found too.",
        f"プログラム roadrel が見つかりません{f'（{chosen}）' if chosen else ''}。プログラムを含むお使いの OS 用の zip を"
        "インストールするか、設定 > オプション > プロセシング > プロバイダ > RoadRel で場所を指定してください。"
        "'dotnet tool install --global RoadRel.Tool' でインストールしたものも使えます。"))


def forward(stream: Optional[IO[str]], lines: "queue.Queue[Optional[str]]") -> None:
    for line in stream or []:
        lines.put(line.rstrip("\r\n"))
    lines.put(None)


def start(command: list[str]) -> "subprocess.Popen[str]":
    try:
        return subprocess.Popen(
            command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
            encoding="utf-8", errors="replace", creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0))
    except OSError as error:
        raise QgsProcessingException(say(
            f"{command[0]} could not be started ({error.strerror}). Check that it is the file for this system.",
            f"{command[0]} を起動できません（{error.strerror}）。この OS 用のファイルかを確かめてください。")) from error


def run(command: list[str], feedback: QgsProcessingFeedback, reword: Callable[[str], str]) -> None:
    if feedback.isCanceled():
        raise Cancelled
    lines: "queue.Queue[Optional[str]]" = queue.Queue()
    failure: list[str] = []
    others: list[str] = []
    with start(command) as process:
        threading.Thread(target=forward, args=(process.stdout, lines), daemon=True).start()
        while True:
            if feedback.isCanceled():
                process.terminate()
            try:
                line = lines.get(timeout=0.1)
            except queue.Empty:
                continue
            if line is None:
                break
            line = reword(line)
            if failure or line.startswith("error: "):
                failure.append(line.replace("error: ", "", 1).strip())
            elif progress := PROGRESS.fullmatch(line):
                if progress[1] == "0":
                    feedback.setProgressText(progress[2])
                feedback.setProgress(int(progress[1]))
            elif line.startswith("warning: "):
                feedback.pushWarning(line[len("warning: "):])
            else:
                others.append(line)
                feedback.pushConsoleInfo(line)
    if feedback.isCanceled():
        raise Cancelled
    if process.returncode != 0:
        raise QgsProcessingException("\n".join(failure or others) or say(
            f"roadrel ended with the code {process.returncode}.", f"roadrel が終了コード {process.returncode} で止まりました。"))
