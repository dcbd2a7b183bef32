"""Making, shaping and reading foci, with raw input."""

import itertools

import pytest
from driver import centre, overlapping

CHARTS = "bars star difference-bars difference-star parallel scatter node-link map timeline".split()


@pytest.fixture
def app(start):
    return start("--example", "league")


def test_the_wheel_takes_a_focus_through_every_level_while_the_rest_shrinks(app):
    context = app.cell("W1", "W2")["w"]
    app.click(centre(app.cell("E3", "S3")))
    focus = app.focus()
    assert (focus["rows"], focus["columns"], focus["shows"]) == (["E3"], ["S3"], "nodes")
    assert (focus["layout"], focus["chart"], focus["detail"], focus["handles"]) == (
        "meta",
        "bars",
        "miniature",
        [],
    )
    app.move(centre(focus))
    levels = []
    for _ in range(30):
        app.do("wheel 1")
        levels.append(app.focus()["detail"])
    assert list(dict.fromkeys(levels)) == ["miniature", "compact", "medium"]
    assert 0 < app.cell("W1", "W2")["w"] < context / 4
    app.do("wheel -40")
    assert app.focus()["detail"] == "pixel"
    app.move(centre(app.focus()))
    app.do("key delete")
    assert app.state()["foci"] == [] and app.cell("W1", "W2")["w"] == context


def test_one_direction_scales_by_wheel_or_border(app):
    app.do("focus E3 E4 N3 N4", "focus-size 100 100")
    app.move(centre(app.focus()))
    app.do("hold shift", "wheel 2", "hold none")
    wide = app.focus()
    assert (wide["w"], wide["h"]) == pytest.approx((144, 100))
    app.do("hold ctrl", "wheel 1", "hold none")
    tall = app.focus()
    assert (tall["w"], tall["h"]) == pytest.approx((144, 120))
    right, middle = tall["x"] + tall["w"], centre(tall)[1]
    app.drag((right, middle), (right + 30, middle))
    dragged = app.focus()
    assert (dragged["x"] + dragged["w"], dragged["h"]) == pytest.approx((right + 30, 120), abs=1)


def test_a_focus_covers_more_moves_and_mirrors(app):
    app.do("focus E3 E4 N3 N4")
    focus = app.focus()
    app.do("hold shift")
    app.drag((centre(focus)[0], focus["y"] + focus["h"]), (centre(focus)[0], centre(app.cell("E7", "N3"))[1]))
    app.do("hold none")
    assert app.focus()["rows"] == ["E3", "E4", "E5", "E6", "E7"]
    x, y = centre(app.focus())
    app.drag((x, y), (x + 5 * app.cell("W1", "W2")["w"], y))
    assert app.focus()["columns"] == ["N8", "N9"]
    app.do("key tab")
    mirrored = app.focus()
    assert (mirrored["shows"], mirrored["rows"], mirrored["columns"][0]) == ("edges", ["N8", "N9"], "E3")


def test_foci_share_rows_and_keep_their_nodes_through_zoom_and_order(app):
    app.do("focus C3 C5 N3 N4", "focus C4 C8 C2 C9", "focus W1 W2 C1 C2")
    before = [(focus["rows"], focus["columns"]) for focus in app.state()["foci"]]
    app.do("zoom 3", "pan 100 50")
    first = app.state()["foci"][0]
    assert first["y"] == pytest.approx(app.cell("C3", "N3")["y"])
    app.do("order degree")
    state = app.state()
    assert "no longer adjacent" in state["message"]
    for focus, (rows, columns) in zip(state["foci"], before, strict=True):
        assert {frozenset(focus["rows"]), frozenset(focus["columns"])} == {
            frozenset(rows),
            frozenset(columns),
        }
    app.do("order attribute:club")
    assert not any(focus["scattered"] for focus in app.state()["foci"])
    app.do("key ctrl+r")
    assert app.state()["foci"] == []


def test_thousands_of_nodes_give_a_distribution_and_a_hint(start, thousands):
    app = start(thousands)
    box = app.state()["matrix"]
    app.do("hold shift")
    app.drag((box["x"] + 400, box["y"] + 5), (box["x"] + 850, box["y"] + 350))
    state = app.state()
    focus = state["foci"][0]
    assert focus["layout"] == "meta" and "unit cells fit" in state["message"]
    assert len(focus["columns"]) > 1000 and focus["handles"] == []


def test_fit_to_pattern_finds_the_club(app):
    app.do("focus H8 H9 H8 H9", "key f")
    rows = set(app.focus()["rows"])
    assert len(rows) >= 15 and len([node for node in rows if node[0] != "H"]) <= 2


def test_the_menu_stays_open_and_sets_what_where_how_and_which(app):
    app.do("focus E3 E4 N3 N4", "focus-size 300 300")
    app.click(centre(app.focus()), "right")
    app.use("Star", "Unit cells", "Difference bars")
    assert (app.focus()["chart"], app.focus()["layout"]) == ("difference-bars", "unit")
    app.use("One chart", "Filter nodes")
    app.do("type north")
    assert {handle["node"] for handle in app.focus()["handles"]} == {"N3", "N4"}
    app.use("Edges")
    assert app.focus()["shows"] == "edges"
    app.use("Close")
    assert "Fit to pattern" not in app.controls()


def test_hovering_highlights_everywhere_and_a_click_pins(app, tmp_path):
    app.do("focus E3 E3 N3 N3", "focus-size 300 250", "focus E3 E3 W3 W3", "focus-size 300 250")

    def accent_pixels(box):
        region = app.screenshot(tmp_path / "now.png").crop(
            (box["x"], box["y"], box["x"] + box["w"], box["y"] + box["h"])
        )
        return sum(count for count, color in region.getcolors(1 << 20) if color == (0xE0, 0x25, 0x7A))

    first, second = app.state()["foci"]
    assert accent_pixels(second) == 0
    bar = next(h for h in first["handles"] if h["node"] == "E3" and h["attribute"] == "minutes")
    app.move((bar["x"], bar["y"] + 15))
    assert app.state()["hovered"] == {"node": "E3", "attribute": "minutes"}
    assert accent_pixels(second) > 1000
    app.do("press left", "release left")
    app.move(centre(app.controls()["tackles"]))
    assert app.state()["hovered"] == {"attribute": "tackles"}
    assert app.state()["pinned"] == [{"node": "E3"}] and accent_pixels(second) > 1000


@pytest.mark.parametrize("chart", CHARTS)
def test_no_label_overlaps_or_is_clipped(app, chart):
    regions = (
        ["E3 E3 N3 N3"]
        if chart.startswith("diff")
        else ["E3 E3 N3 N3", "E3 E5 H3 H5", "C1 E9 H1 S9", "H9 H14 H1 H8"]
    )
    if chart in ("scatter", "timeline"):
        regions.pop()  # The edges have only a weight.
    for region, (width, height) in itertools.product(
        regions, [(130, 130), (260, 260), (520, 200), (200, 520), (600, 600)]
    ):
        app.do("focus-reset", f"focus {region}", f"chart {chart}", f"focus-size {width} {height}")
        labels = app.ask("labels")["labels"]
        assert not overlapping(labels), (region, width, height)
        assert not [label["text"] for label in labels if label["clipped"]], (region, width, height)


def test_the_walk_through_of_the_responsive_cells_paper(app):
    # Set up the overview, and find the most alike pair across two clubs.
    app.use("None", "goals", "shots", "minutes", "age")
    pairs = [(f"C{row}", f"S{column}") for row in (18, 20, 22) for column in (14, 16, 18)]
    one, other = max(pairs, key=lambda pair: app.cell(*pair)["similarity"])

    def beside(node, step):
        return f"{node[0]}{int(node[1:]) + step}"

    # Unit cells around that pair.
    app.do("hold shift")
    app.drag(
        centre(app.cell(beside(one, -1), beside(other, -1))),
        centre(app.cell(beside(one, 1), beside(other, 1))),
    )
    app.do("hold none")
    focus = app.focus()
    assert (focus["layout"], len(focus["rows"]), len(focus["columns"]), focus["detail"]) == (
        "unit",
        3,
        3,
        "miniature",
    )

    # Scale up until there are labels, and fetch two more attributes from the menu.
    app.move(centre(focus))
    app.do("wheel 11")
    assert app.focus()["detail"] == "medium" and "shots" in app.texts()
    similarity = app.cell(one, other)["similarity"]
    app.do("press right", "release right")
    app.use("assists", "tackles", "Close")
    assert {h["attribute"] for h in app.focus()["handles"]} == {
        "goals",
        "shots",
        "minutes",
        "age",
        "assists",
        "tackles",
    }
    assert app.cell(one, other)["similarity"] == similarity

    # Over to the edges, as one node-link diagram.
    app.move(centre(app.focus()))
    app.do("key tab", "key space")
    for _ in CHARTS:
        if app.focus()["chart"] != "node-link":
            app.do("key right")
    focus = app.focus()
    assert (focus["shows"], focus["layout"], focus["chart"]) == ("edges", "meta", "node-link")
    app.move(centre(focus))
    app.do("key delete")

    # Stars show a missing value, and a drag fills it in.
    app.use("top_speed_kmh")
    lacking = next(node for node in app.state()["order"][30:] if app.value(node, "top_speed_kmh") is None)
    before = app.cell("C2", lacking)["similarity"]
    app.do("hold shift")
    app.click(centre(app.cell("C2", lacking)))
    app.do("hold none", "key right", "wheel 14")
    focus = app.focus()
    assert (focus["chart"], focus["detail"]) == ("star", "medium")
    gap, known = (
        next(
            (h["x"], h["y"])
            for h in focus["handles"]
            if (h["node"], h["attribute"]) == (node, "top_speed_kmh")
        )
        for node in (lacking, "C2")
    )
    app.drag(gap, known)
    assert app.value(lacking, "top_speed_kmh") == app.value("C2", "top_speed_kmh")
    assert app.cell("C2", lacking)["similarity"] > before and app.state()["undo_steps"] == 1
