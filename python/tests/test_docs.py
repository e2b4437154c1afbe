import doctest
import importlib
import pkgutil
import re

import pytest

import bandalign

MODULES = ["bandalign"] + [
    module.name for module in pkgutil.iter_modules(bandalign.__path__, "bandalign.")
]


@pytest.mark.usefixtures("in_checkout")
def test_docstrings():
    outcomes = [
        doctest.testmod(importlib.import_module(name), extraglobs={"bandalign": bandalign})
        for name in MODULES
    ]
    assert sum(outcome.failed for outcome in outcomes) == 0
    assert sum(outcome.attempted for outcome in outcomes) > 20


@pytest.mark.usefixtures("in_checkout")
@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_manual(page):
    with open(page, encoding="utf-8") as file:
        blocks = re.findall(r"(?ms)^```python\n(.*?)^```", file.read())
    text = "\n".join(block.replace("\n\n", "\n<BLANKLINE>\n") for block in blocks)
    examples = doctest.DocTestParser().get_doctest(text, {}, page, page, 0)
    outcome = doctest.DocTestRunner().run(examples)
    assert outcome.failed == 0 < outcome.attempted
