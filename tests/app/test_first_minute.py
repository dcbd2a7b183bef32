"""What a new user meets: the examples, the start page, the tour, the palette and the trackpad."""

import csv
import signal
import statistics
import subprocess
import time

import networkx
import pytest
from driver import ROOT, TESSERA, centre, handle, overlapping, tessera, write_tables


def table(name):
    with open(ROOT / "data" / name, encoding="utf-8") as file:
        return list(csv.DictReader(file))


@pytest.mark.parametrize("name", ["players", "counties", "managers", "clubs"])
def test_an_example_opens_whole_from_the_start_page(start, name):
    app = start(size="1280x720")
    app.use(name)
    state = app.state()
    assert sorted(state["order"]) == sorted(row["id"] for row in table(f"{name}-nodes.csv"))
    assert state["edges"] == len(table(f"{name}-edges.csv")) and not state["unsaved"]
    assert overlapping(app.ask("labels")["labels"]) == []


def test_the_examples_say_what_is_true(start):
    clubs = start("--example", "clubs")
    ids = clubs.state()["order"]
    likeness = {a: statistics.mean(clubs.ask(f"cell {a} {b}")["similarity"] for b in ids[::3]) for a in ids}
    assert min(likeness, key=likeness.get) == "CHW"

    effects = start("--example", "counties").ask("findings")["attributes"]
    chosen = {name: effects[name]["effect"] for name in ("turnout", "college", "homeownership", "income")}
    assert min(chosen.values()) > 0 and max(chosen, key=chosen.get) == "college"

    descent = networkx.DiGraph((row["source"], row["target"]) for row in table("managers-edges.csv"))
    path = start("--example", "managers").state()["path"]
    assert path in networkx.all_shortest_paths(descent, "wrighha01", "roberda07")
    began = {row["id"]: int(row["first_year"]) for row in table("managers-nodes.csv")}
    assert all(began[teacher] < began[pupil] for teacher, pupil in descent.edges)


def test_the_tour_follows_what_the_user_does(start):
    app = start()
    app.click(centre(app.cell("cobbty01", "aaronha01")))
    app.move(centre(app.focus()))
    app.do("wheel 9")
    grip = handle(app.focus(), "triples")
    app.drag(grip, (grip[0], grip[1] + 20))
    app.do("key ctrl+r", "key p")
    app.click(centre(app.cell("ruthba01", "ruthba01")))
    assert "Show me" in app.controls()
    app.click(centre(app.cell("ruthba01", "gehrilo01")))
    app.state()
    app.use("Close the tour")
    assert not {"Show me", "Close the tour"} & set(app.controls())


def test_the_tour_can_show_each_step(start):
    app = start()
    app.use("Show me", "Show me")
    assert app.focus()["handles"]
    app.use("Show me")
    assert app.state()["undo_steps"] == 1
    app.use("Show me")
    state = app.state()
    assert not state["unsaved"] and len(state["path"]) == 2 and "Close the tour" in app.controls()


def test_a_file_opens_without_the_tour(start, people):
    assert "Skip the tour" not in start(*people).controls()


def test_the_palette_finds_script_commands_and_asks_for_their_arguments(start, people):
    app = start(*people)
    app.do("key ctrl+p", "type pixel shows of", "key enter", "type max", "key enter")
    app.do("key ctrl+p", "type Change a node's id", "key enter", 'type "ann anna"', "key enter")
    assert "anna" in app.state()["order"]


def test_the_palette_asks_before_it_drops_edits(start, people):
    app = start(*people)
    app.do("add node new", "key ctrl+p", f'type "open {people[0]}"', "key enter")
    assert "new" in app.state()["order"] and "Discard them" in app.controls()


def test_the_menus_add_an_edge_and_choose_an_order(start, people):
    app = start(*people)
    app.use("Edit", "Add an edge…")
    app.do("type eve", "key enter", "type fay", "key enter", "key o", "type degree", "key enter")
    assert app.cell("eve", "fay")["edges"] == 1 and app.state()["order"][0] == "bob"


def test_a_trackpad_pans_by_scrolling(start):
    app = start()
    app.move(centre(app.state()["matrix"]))
    app.do(*["wheel 0.25"] * 16)
    before = app.cell("mayswi01", "mayswi01")
    app.do(*["wheel-sideways 0.05"] * 20, "hold alt", "wheel -1", "hold none")
    after = app.cell("mayswi01", "mayswi01")
    assert (after["x"] - before["x"], after["y"] - before["y"]) == pytest.approx((48, -48), abs=3)
    assert after["w"] == pytest.approx(before["w"])


def test_other_scripts_draw_with_glyphs_of_their_own(start, tmp_path):
    """Two labels of one script look the same only if both are drawn as boxes."""
    names = ["北京", "上海", "とう", "きょ", "Юг", "Жд", "Ωψ", "Δλ"]
    app = start(*write_tables(tmp_path, "id\n" + "\n".join(names), "source,target\nЮг,Жд\n"))
    picture = app.screenshot(tmp_path / "scripts.png")
    rows = {t["text"]: t for t in app.ask("labels")["labels"] if t["x"] < app.state()["matrix"]["x"]}
    boxes = [(t["x"], t["y"], t["x"] + t["w"], t["y"] + t["h"]) for t in map(rows.get, names)]
    ink = [sum(255 - value for value in picture.crop(box).convert("L").getdata()) for box in boxes]
    assert min(ink) > 0 and len(set(ink)) == len(names)


def test_an_interrupt_leaves_no_half_written_file(tmp_path):
    folder = tmp_path / "out"
    folder.mkdir()
    source = tmp_path / "nodes.json"
    tessera("generate", "--node-count", 30000, "--edge-count", 0, "--attribute-count", 4, "-o", source)
    process = subprocess.Popen(
        [TESSERA, "similarity", source, "-o", folder / "all.csv"],
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    written = 0
    while written < 1_000_000 and process.poll() is None:
        time.sleep(0.01)
        with open(f"/proc/{process.pid}/io") as counters:
            written = int(dict(line.split(":") for line in counters)["wchar"])
    process.send_signal(signal.SIGINT)
    assert process.wait() == -signal.SIGINT and list(folder.iterdir()) == []
