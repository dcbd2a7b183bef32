"""Orders, filters and findings in the window."""

import itertools

import pytest
from driver import centre


def test_orders_are_undone_in_turn_with_edits(start, people):
    app = start(*people)
    loaded = app.state()["order"]
    app.do("order attribute:age", "set node ann age 31", "order degree")
    by_degree = app.state()["order"]
    app.do("key ctrl+z")
    assert app.state()["order"][:2] == ["dan", "ann"] and app.value("ann", "age") == 31
    app.do("key ctrl+z", "key ctrl+z")
    assert app.state()["order"] == loaded and app.value("ann", "age") == 30
    app.do("redo", "redo", "redo")
    assert app.state()["order"] == by_degree and app.state()["undo_steps"] == 1


def test_a_label_drags_its_row_and_a_band_opens_a_focus(start, people):
    app = start(*people)
    label = next(label for label in app.ask("labels")["labels"] if label["text"] == "ann")
    app.drag(centre(label), (centre(label)[0], app.cell("dan", "dan")["y"]))
    assert app.state()["order"] == ["bob", "cat", "ann", "dan", "eve", "fay"]
    app.do("order attribute:team")
    app.click((app.state()["matrix"]["x"] - 10, centre(app.cell("cat", "cat"))[1]))
    assert app.focus()["rows"] == app.focus()["columns"] == ["cat", "dan"]


@pytest.mark.parametrize(
    ("command", "kept"),
    [
        ('filter where "age >= 40"', "bob cat eve"),
        ("filter core 1", "ann bob cat dan"),
        ("filter around 1 ann", "ann bob"),
    ],
)
def test_a_filter_leaves_the_data_alone(start, people, command, kept):
    app = start(*people)
    app.do(command)
    state = app.state()
    assert (state["order"], state["nodes"], state["undo_steps"]) == (kept.split(), 6, 0)
    app.use(f"Filtered to {len(kept.split())}; show all")
    assert len(app.state()["order"]) == 6


def test_derived_attributes_and_findings(start, people):
    app = start(*people)
    app.use("Analyse", "Add the attribute degree")
    app.do("settle", "attributes age")
    assert app.value("bob", "degree") == 3
    cells = [app.cell(*pair) for pair in itertools.combinations("ann bob cat dan eve".split(), 2)]
    overall = app.ask("findings")["overall"]
    for name, linked in (("linked", True), ("unlinked", False)):
        values = [cell["similarity"] for cell in cells if bool(cell["edges"]) == linked]
        assert overall[name] == pytest.approx(sum(values) / len(values), abs=1e-5)
    app.use("Are linked nodes alike?")
    app.do("settle")
    assert "Overall" in app.controls()
