"""Rewords what roadrel says for somebody who sees a dialog, not a command line."""
import re

from .choices import Choices
from .commands import Command, commands
from .words import quoted, say

FLAG = re.compile(r"(?<![A-Za-z0-9/\\-])--([a-z][a-z0-9-]*[a-z0-9])")


class Rewording:
    def __init__(self, command: Command, choices: Choices) -> None:
        self.choices = choices
        # Of two fields for one flag, the one that was filled is meant.
        options = sorted(reversed(command.options), key=lambda option: choices.has(option.name))
        self.fields = {option.flag: option.name for option in options} | {"out": "OUTPUT"}
        if choices.has("CENSUS") and not choices.has("ROADS", "MORE_ROADS"):
            self.fields["roads"] = "CENSUS"
        self.titles = {each.verb: each.title for each in reversed(commands())}

    def __call__(self, line: str) -> str:
        for path, layer in self.choices.copies.items():
            line = line.replace(path, quoted(layer))
        for verb, title in self.titles.items():
            line = re.sub(rf"roadrel {verb}(?![\w-]| --)", quoted(title), line, flags=re.ASCII)
        return FLAG.sub(self.field, line)

    def field(self, flag: "re.Match[str]") -> str:
        if flag[1] in self.fields:
            return self.choices.label(self.fields[flag[1]])
        if self.choices.algorithm.parameterDefinition("EXTRA") is None or flag[1] == "help":
            return flag[0]
        return say(f"{self.choices.label('EXTRA')} {flag[0]}", f"{self.choices.label('EXTRA')}の {flag[0]}")
