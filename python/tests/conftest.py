import random
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


class Source(random.Random):
    def letters(self, length):
        return "".join(self.choices("ACGT", k=length))

    def noisy(self, letters, rate):
        return "".join(
            letter if self.random() > rate else self.letters(self.randrange(3))
            for letter in letters
        )


@pytest.fixture
def source():
    return Source(1)


@pytest.fixture
def command(tmp_path):
    """Runs the installed command. A dict among its arguments becomes a FASTA file."""

    def run(*arguments):
        words = [Path(sysconfig.get_path("scripts"), "bandalign")]
        for i, argument in enumerate(arguments):
            if isinstance(argument, dict):
                text = "".join(f">{name}\n{letters}\n" for name, letters in argument.items())
                (argument := tmp_path / f"{i}.fa").write_text(text)
            words.append(argument)
        return subprocess.run(words, check=True, stdout=subprocess.PIPE, text=True).stdout

    return run


@pytest.fixture
def script(tmp_path):
    """Runs a program in an interpreter of its own, and returns what it prints."""

    def run(text):
        (path := tmp_path / "program.py").write_text(text)
        done = subprocess.run(
            [sys.executable, path], check=True, stdout=subprocess.PIPE, text=True, timeout=120
        )
        return done.stdout.strip()

    return run


@pytest.fixture
def in_checkout(monkeypatch):
    monkeypatch.chdir(ROOT)
