"""What holds for every method and every message."""

import ast
import re
from pathlib import Path

import pytest

from solvers.gallery import describe_methods, examples
from solvers.methods.registry import ENTRIES
from solvers.reading import read_problem
from solvers.rendering.catalogue import LANGUAGES, LOCALES, entries, knows
from solvers.rendering.style import Style
from solvers.rendering.text_writer import plain
from tests.support import check_run, play

CHECKOUT = Path(__file__).parents[1]
DOMAINS = sorted(path.stem for path in (LOCALES / "en").glob("*.po"))


def test_every_method_has_words_and_an_example():
    assert {method["name"] for method in describe_methods()} == set(ENTRIES)
    assert {example.method for example in examples().values()} == set(ENTRIES)


@pytest.mark.parametrize("name", examples())
def test_an_example_plays_to_a_certified_end(name):
    example = examples()[name]
    game, run = play(example.problem, example.method, **example.options)
    assert plain(example.title)
    assert check_run(game, run, "ja")["status"]
    assert run.result.certificate or run.result.status in ("diverged", "breakdown", "iteration-limit")
    assert read_problem(game.problem.spell()).spell() == game.problem.spell()
    assert game.report(run, steps=len(run.moves) < 30).write("text", Style("zh"))


@pytest.mark.parametrize("language", [code for code in LANGUAGES if code != "en"])
@pytest.mark.parametrize("domain", DOMAINS)
def test_a_catalogue_has_every_message_with_the_same_values(language, domain):
    def slots(forms):
        return {name for form in forms for name in re.findall(r"\{(\w+)\}", re.sub(r"\$[^$]+\$", "", form))}

    english, other = entries("en", domain), entries(language, domain)
    assert sorted(english.keys() ^ other.keys()) == []
    assert [key for key in english if slots(english[key]) != slots(other[key])] == []


def test_every_key_in_the_source_is_in_a_catalogue():
    keys = set()
    for path in (path for folder in ("app", "solvers") for path in (CHECKOUT / folder).rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            called = isinstance(node, ast.Call) and getattr(node.func, "id", getattr(node.func, "attr", ""))
            if called in ("Message", "Limit", "t") and node.args and isinstance(node.args[0], ast.Constant):
                keys.add(node.args[0].value)
    for path in (CHECKOUT / "templates").rglob("*.html"):
        keys |= set(re.findall(r"""\bt\(["']([\w.-]+)["'][,)]""", path.read_text(encoding="utf-8")))
    assert len(keys) > 500
    assert sorted(key for key in keys if not knows(key) and not knows(f"{key}.negative")) == []
