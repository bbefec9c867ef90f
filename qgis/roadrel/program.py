"""Finds the program roadrel and runs it, passing its progress, warnings and errors on to QGIS."""
import os
import queue
import re
import shutil
import subprocess
import threading
from pathlib import Path
from typing import IO, Optional

from qgis.core import QgsProcessingException, QgsProcessingFeedback, QgsSettings

from .words import say

SETTING = "ROADREL_PROGRAM"
PROGRESS = re.compile(r"progress: (\d+)% (.*)")


def find() -> str:
    """The setting, else a copy beside the plugin, else one on the path or among the user's .NET tools."""
    chosen = str(QgsSettings().value(f"Processing/Configuration/{SETTING}", "") or "").strip().strip('"')
    if chosen:
        found = shutil.which("roadrel", path=chosen) if Path(chosen).is_dir() else shutil.which(chosen)
    else:
        folders = [str(Path(__file__).parent), os.environ.get("PATH", ""), str(Path.home() / ".dotnet" / "tools")]
        found = shutil.which("roadrel", path=os.pathsep.join(folders))
    if found:
        return found
    raise QgsProcessingException(say(
        f"The program roadrel was not found{f' at {chosen}' if chosen else ''}. Get RoadRel's single file for your "
        f"system and put it in {Path(__file__).parent}, or name it under Settings > Options > Processing > Providers "
        "> RoadRel. A copy installed with 'dotnet tool install --global RoadRel.Tool' is found too.",
        f"プログラム roadrel が見つかりません{f'（{chosen}）' if chosen else ''}。お使いの OS 用の実行ファイルを "
        f"{Path(__file__).parent} に置くか、設定 > オプション > プロセシング > プロバイダ > RoadRel で場所を指定してください。"
        "'dotnet tool install --global RoadRel.Tool' でインストールしたものも使えます。"))


def forward(stream: Optional[IO[str]], lines: "queue.Queue[Optional[str]]") -> None:
    for line in stream or []:
        lines.put(line.rstrip("\r\n"))
    lines.put(None)


def start(program: str, arguments: list[str]) -> "subprocess.Popen[str]":
    try:
        return subprocess.Popen(
            [program, *arguments], stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
            encoding="utf-8", errors="replace", creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0))
    except OSError as error:
        raise QgsProcessingException(say(
            f"{program} could not be started ({error.strerror}). Check that it is the file for this system.",
            f"{program} を起動できません（{error.strerror}）。この OS 用のファイルかを確かめてください。")) from error


def run(program: str, arguments: list[str], scratch: Path, feedback: QgsProcessingFeedback) -> bool:
    """Runs to the end and returns True, or False if the user cancels. Messages leave out the scratch folder."""
    lines: "queue.Queue[Optional[str]]" = queue.Queue()
    failure: list[str] = []
    others: list[str] = []
    with start(program, arguments) as process:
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
            line = line.replace(f"{scratch}{os.sep}", "")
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
        return False
    if process.returncode != 0:
        raise QgsProcessingException("\n".join(failure or others) or say(
            f"roadrel ended with the code {process.returncode}.", f"roadrel が終了コード {process.returncode} で止まりました。"))
    return True
