"""Some commands in the docs need a program of the reader's own, so only their form is checked."""

import re
import shlex

import click
import pytest

from isosim.cli.main import main
from isosim.scenario import library
from tests.support.programs import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
# At the start of a code span, of a line in a block, or of a pipe's later part.
CALL = re.compile(r"(?:`|^\$ |^|\| )isosim ([a-z][^`|>#\n]*)", re.MULTILINE)


def calls(page):
    code = re.findall(r"```.*?```|`[^`]+`", page.read_text(encoding="utf-8"), re.DOTALL)
    return [shlex.split(call.partition(" -- ")[0]) for text in code for call in CALL.findall(text)]


def mistakes(words):
    command, words = main, list(words)
    while isinstance(command, click.Group) and words:
        name = words.pop(0)
        command = command.get_command(click.Context(command), name)
        if command is None:
            return [name]
    if command.name == "load":  # Its options are Locust's.
        return []
    if command.name == "run" and words and words[0][0] != "-" and not re.search(r"[./]", words[0]):
        library.find(words[0])
    known = {"--help", *(flag for parameter in command.params for flag in parameter.opts)}
    return [word for word in words if re.match(r"--?[a-z]", word) and word not in known]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_commands_and_options_exist(page):
    assert [(words, wrong) for words in calls(page) if (wrong := mistakes(words))] == []


def test_a_wrong_command_or_option_is_noticed(tmp_path):
    page = tmp_path / "page.md"
    page.write_text("`isosim world make` and\n```sh\nisosim check a.xml --now 1 --loud\n```\n")
    assert [mistakes(words) for words in calls(page)] == [["make"], ["--loud"]]
