"""Editing attributes by moving nodes, in the scatter plot and the substrates, with raw input."""

import random

import networkx as nx
import numpy as np
import pytest
from driver import centre, overlapping, tessera, write_tables

JOBS = ["Student", "Professional", "Technician", "Clerk", "Farmer", "Driver"]


def tables(folder, header, rows, edges):
    nodes = "".join(",".join("" if cell is None else str(cell) for cell in row) + "\n" for row in rows)
    links = "".join(f"{one},{other}\n" for one, other in edges)
    return (*write_tables(folder, f"{header}\n{nodes}", f"source,target\n{links}"), "--undirected")


@pytest.fixture
def town(start, tmp_path):
    """30 people with 50 friendships. Incomes run from 0 to 200,000; p3's is missing, as is p29's job."""
    draw = random.Random(1)
    incomes = {0: 0, 1: 200_000, 3: None}
    rows = [
        (f"p{i}", 18 + i * 7 % 30 * 2, incomes.get(i, draw.randrange(9_000, 90_000)), JOBS[i % 6] * (i != 29))
        for i in range(30)
    ]
    edges = [(f"p{one}", f"p{other}") for one, other in nx.gnm_random_graph(30, 50, seed=2).edges]
    return start(*tables(tmp_path, "id,age,income,job", rows, edges))


def place(app, node):
    found = app.ask(f'node "{node}"')
    return found["x"], found["y"]


def pixel(app, axis, value):
    """The whole pixel nearest to where the value is now, which is all that a mouse can reach."""
    scale = app.ask("scatter")[axis]
    return round(float(np.interp(value, scale["values"], scale["pixels"])))


def grab(app, node):
    at = place(app, node)
    app.move(at)
    app.do("press left", "wait 400")
    return at


def regions(app):
    return {region["label"]: region for region in app.ask("substrates")["regions"]}


def spot(region):
    return (
        (region["proxy"]["x"] + 20, region["proxy"]["y"] + 8)
        if region["proxy"]
        else (region["x"], region["y"])
    )


def shift_click(app, *nodes):
    app.do("hold shift")
    for node in nodes:
        app.click(place(app, node))
    app.do("hold none")


def labels_in_view(app):
    left = app.state()["linked"]["x"]
    return [label for label in app.ask("labels")["labels"] if label["x"] >= left]


def test_task_one_sets_an_age_and_leaves_the_income_alone(town):
    town.do("view scatter age income")
    income, similarity = town.value("p5", "income"), town.cell("p5", "p6")["similarity"]
    _, y = grab(town, "p5")
    town.move((pixel(town, "x", 47), y + 2))
    town.move((pixel(town, "x", 47), y - 80))
    assert "age  47" in town.texts()
    assert town.cell("p5", "p6")["similarity"] != similarity
    assert town.state()["undo_steps"] == 0
    town.do("release left")
    assert (town.value("p5", "age"), town.value("p5", "income")) == (47, income)
    assert town.state()["undo_steps"] == 1


def test_task_two_fills_a_missing_income_exactly_with_the_lens(town):
    town.do("view scatter income age")
    x, y = grab(town, "p3")
    assert x == pytest.approx(town.ask("scatter")["x"]["missing_at"], abs=0.1)
    town.move((pixel(town, "x", 41_250) + 4, y))
    for step, magnification in (("key l", 10), ("wheel 1", 100)):
        before = town.value("p3", "income")
        assert before != 41_250
        town.do(step)
        assert town.value("p3", "income") == before
        assert [town.ask("scatter")[axis]["magnification"] for axis in "xy"] == [magnification, 1]
        town.move((pixel(town, "x", 41_250) + (3 if magnification == 10 else 0), y))
    town.do("key l")
    assert town.value("p3", "income") == 41_250
    town.do("release left")
    assert town.value("p3", "income") == 41_250
    assert town.ask("history")["steps"][0]["description"] == "Set income of p3 to 41250"


def test_task_three_moves_several_students_to_the_professionals(town):
    town.do("view substrates job")
    order, before = town.state()["order"], regions(town)
    shift_click(town, "p0", "p6", "p12", "p29")
    town.long_press(place(town, "p6"), spot(before["Professional"]))
    assert {town.value(node, "job") for node in ("p0", "p6", "p12", "p29")} == {"Professional"}
    after = regions(town)
    assert [after[label]["count"] for label in ("Student", "Professional", "Missing")] == [2, 9, 0]
    assert after["Professional"]["share"] / after["Student"]["share"] == pytest.approx(9 / 2, rel=1e-3)
    assert (town.state()["undo_steps"], town.state()["order"]) == (1, order)
    town.do("key ctrl+z")
    assert (town.value("p0", "job"), town.value("p29", "job")) == ("Student", None)


def test_task_four_drops_on_the_proxy_of_a_region_out_of_view(town):
    town.do("view substrates job")
    town.move(place(town, "p2"))
    town.do("wheel 8")
    away = {label: region["proxy"] for label, region in regions(town).items() if region["proxy"]}
    assert len(away) >= 4 and "Technician" not in away
    assert not overlapping([{**proxy, "text": label} for label, proxy in away.items()])
    job, other = [label for label in away if label != "Missing"][:2]
    town.long_press(place(town, "p2"), spot(regions(town)[job]))
    assert town.value("p2", "job") == job

    seated = regions(town)[other]["proxy"]["nodes"][0]
    town.long_press(place(town, seated), spot(regions(town)["Missing"]))
    assert town.value(seated, "job") is None
    town.click(spot(regions(town)[other]))
    assert regions(town)[other]["proxy"] is None


def test_an_access_point_measured_in_milliwatts_is_corrected(start, tmp_path):
    draw = random.Random(3)
    rows = [(f"ap{i}", draw.choice([1, 6, 11, 13]), draw.randrange(12, 25)) for i in range(95)]
    rows += [("wrong", 6, 100), ("silent1", None, 17), ("silent2", None, 17)]
    edges = [(f"ap{i}", f"ap{draw.randrange(56, 95)}") for i in range(56)]
    app = start(*tables(tmp_path, "id,channel,power", rows, edges))
    app.use("Data", "outliers power")
    assert app.state()["selection"] == app.ask("scatter")["y"]["global_outliers"] == ["wrong"]
    x, _ = grab(app, "wrong")
    app.move((x, pixel(app, "y", 20)))
    assert app.ask("scatter")["y"]["global_outliers"] == []
    app.do("release left")
    assert (app.value("wrong", "channel"), app.value("wrong", "power")) == (6, 20)
    assert app.ask("scatter")["y"]["values"][-1] < 30
    assert "outliers power" not in app.controls()

    # The two without a channel share a square in the bar.
    _, y = grab(app, "silent2")
    app.move((pixel(app, "x", 11), y))
    app.do("release left")
    assert (app.value("silent1", "channel"), app.value("silent2", "channel")) == (None, 11)


def test_only_a_long_press_edits_and_escape_takes_it_back(town):
    town.do("view scatter age income")
    x, y = place(town, "p5")
    age, order = town.value("p5", "age"), town.state()["order"]
    town.drag((x, y), (x + 250, y - 400))
    assert town.value("p5", "age") == age
    assert len(town.state()["selection"]) > 1 and town.state()["order"] == order
    grab(town, "p5")
    town.move((x + 60, y))
    assert town.value("p5", "age") > age
    town.do("key escape", "release left")
    assert (town.value("p5", "age"), town.state()["undo_steps"]) == (age, 0)


def test_the_bar_clears_a_key_frees_the_axes_and_the_end_extends(town):
    town.do("view scatter age income")
    _, y = grab(town, "p5")
    town.move((town.ask("scatter")["x"]["missing_at"], y))
    town.do("release left")
    assert town.value("p5", "age") is None

    grab(town, "p6")
    town.do("key f")
    town.move((pixel(town, "x", 30), pixel(town, "y", 150_000)))
    town.do("release left")
    assert (town.value("p6", "age"), town.value("p6", "income")) == (30, 150_000)

    scale = town.ask("scatter")["x"]
    _, y = grab(town, "p7")
    town.move((scale["pixels"][-1] + 3, y))
    town.do("wait 1500", "release left")
    assert town.value("p7", "age") > scale["values"][-1] + 20


@pytest.mark.parametrize("way", ["Relative", "Absolute"])
def test_a_selection_moves_as_one_step(town, way):
    town.do("view scatter age income")
    town.use("Options", way)
    town.do("key escape")
    nodes = ("p1", "p5", "p6")
    ages = [town.value(node, "age") for node in nodes]
    shift_click(town, *nodes)
    town.long_press(place(town, "p1"), (pixel(town, "x", ages[0] + 5), place(town, "p1")[1]))
    expected = [age + 5 for age in ages] if way == "Relative" else [ages[0] + 5] * 3
    assert [town.value(node, "age") for node in nodes] == expected
    assert town.state()["undo_steps"] == 1


def test_a_square_fans_out_and_the_lens_pulls_it_apart(town):
    for node, income in (("p7", 150_000), ("p8", 151_000), ("p9", 152_000)):
        town.do(f"set node {node} age 40", f"set node {node} income {income}")
    town.do("view scatter age income")
    at = place(town, "p8")

    def squares_there():
        return [
            s["count"] for s in town.ask("scatter")["squares"] if np.hypot(*np.subtract(centre(s), at)) < 12
        ]

    assert squares_there() == [3]
    town.move(at)
    town.do("key l")
    assert squares_there() == []
    town.do("key l")
    town.click(at)
    assert town.ask("scatter")["fan"] == ["p7", "p8", "p9"]
    town.long_press(place(town, "p9"), (pixel(town, "x", 70), place(town, "p9")[1]))
    assert [town.value(node, "age") for node in ("p7", "p8", "p9")] == [40, 40, 70]
    assert town.value("p9", "income") == 152_000


def test_values_can_be_typed(town):
    town.do("view scatter age income")
    at = place(town, "p3")
    town.click(at)
    town.click(at)
    town.do("type 41250.5", "key enter")
    assert town.value("p3", "income") == 41250.5
    town.use("Options", "First value")
    town.do("type 33", "key enter")
    assert town.value("p3", "age") == 33

    town.do("view substrates job")
    town.long_press(place(town, "p4"), centre(town.ask("substrates")["new_value"]))
    town.do("type Pilot", "key enter")
    assert regions(town)["Pilot"]["count"] == 1
    assert "p4" in town.ask("substrates")["marked"]


@pytest.mark.parametrize("hops", [1, 2])
def test_box_plots_and_outliers_follow_the_documented_rule_during_a_drag(start, tmp_path, hops):
    graph = nx.connected_watts_strogatz_graph(150, 6, 0.02, seed=5)
    values = np.round(
        np.sin(np.arange(150) * np.pi / 75) * 40 + np.random.default_rng(5).standard_t(2, 150), 0
    )
    app = start(*tables(tmp_path, "id,rank,level", [(i, i, v) for i, v in enumerate(values)], graph.edges))
    app.do("set node 20 level 400", "view scatter rank level", f"view hops {hops}")
    x, _ = grab(app, 37)
    app.move((x, pixel(app, "y", -30)))
    values[20], values[37] = 400, app.value(37, "level")

    low, median, high = np.percentile(values, [25, 50, 75])
    inside = (values >= low - 1.5 * (high - low)) & (values <= high + 1.5 * (high - low))
    local = []
    for node in graph:
        around = [values[other] for other in nx.ego_graph(graph, node, hops, center=False)]
        first, third = np.percentile(around, [25, 75])
        reach = 3 * max(third - first, (high - low) / 4)
        if len(around) >= 4 and not first - reach <= values[node] <= third + reach:
            local.append(str(node))
    found = app.ask("scatter")["y"]
    assert found["box"] == pytest.approx([values[inside].min(), low, median, high, values[inside].max()])
    assert found["global_outliers"] == [str(node) for node in np.flatnonzero(~inside)]
    assert found["local_outliers"] == local and "37" in local


def test_ordered_values_keep_their_order_and_linked_regions_are_neighbours(start, tmp_path):
    sizes, chain = ["low", "medium", "high", "very high"], "dafbec"
    rows = [(i, sizes[i % 4], "b" if i == 0 else chain[i // 4]) for i in range(24)]
    edges = [(i, i + 4) for i in range(1, 20)] + [(0, 1), (0, 2), (0, 3)]
    app = start(*tables(tmp_path, "id,risk,team", rows, edges))
    app.do("view substrates risk")
    assert list(regions(app)) == [*sizes, "Missing"]
    app.do("view substrates team")
    assert app.ask("substrates")["marked"] == ["0"]
    app.do("remove node 0", "substrates order links")
    ring = "".join(list(regions(app))[:-1])
    assert chain in 2 * ring or chain[::-1] in 2 * ring


def test_hundreds_of_values_fold_into_a_searchable_region(start, tmp_path):
    rows = [(i, f"big{i % 5}" if i < 600 else f"town{i}") for i in range(900)]
    app = start(*tables(tmp_path, "id,home", rows, [(0, 1)]))
    app.do("view substrates home")
    assert len(regions(app)) < 30 and "town777" not in regions(app)
    assert sum(region["count"] for region in regions(app).values()) == 900
    assert not overlapping(labels_in_view(app))
    app.use("Search in Other")
    app.do("type town777")
    app.long_press(place(app, 3), spot(regions(app)["town777"]))
    assert app.value(3, "home") == "town777"


def test_issues_lead_to_the_view_that_mends_them(start, tmp_path):
    cities = ["New York"] * 6 + ["Oslo"] * 4 + ["new york", "NewYork"]
    rows = [(f"n{i}", -999 if i < 2 else 20 + i, 90 + i, city) for i, city in enumerate(cities)]
    app = start(*tables(tmp_path, "id,age,pulse,city", rows, [("n0", "n1")]))
    found = {(issue["kind"], issue["attribute"]): issue["nodes"] for issue in app.ask("issues")["issues"]}
    assert found == {("sentinel", "age"): ["n0", "n1"], ("spelling", "city"): ["n10", "n11"]}
    app.use("Data", "spelling city")
    app.long_press(place(app, "n10"), spot(regions(app)["New York"]))
    app.use("sentinel age")
    app.long_press(place(app, "n0"), (place(app, "n0")[0], app.ask("scatter")["y"]["missing_at"]))
    assert [issue["summary"] for issue in app.ask("issues")["issues"]] == ["missing in 2 nodes"]
    assert app.value("n11", "city") == "New York"


@pytest.mark.parametrize(
    ("lines", "report"),
    [
        (("view scatter age income", "view hops 2"), "scatter"),
        (("view substrates job", "substrates order values"), "substrates"),
    ],
)
def test_a_project_keeps_the_view(town, start, tmp_path, lines, report):
    town.do(*lines)
    town.move(place(town, "p2"))
    town.do("wheel 5", f'save "{tmp_path / "town.tessera"}"')
    before = town.ask(report)
    reopened = start(tmp_path / "town.tessera")
    reopened.do("settle")
    assert reopened.ask(report) == before


def test_the_views_open_from_the_menu_and_outlive_their_attributes(town):
    town.use("View", "Scatter plot")
    assert not overlapping(labels_in_view(town))
    town.do("rename attribute node age years")
    assert town.ask("scatter")["x"]["attribute"] == "years"
    grab(town, "p5")
    town.do("remove attribute node years", "move 1300 300", "release left")
    assert place(town, "p5") == (None, None)
    town.do("undo", "add node new")
    assert place(town, "new") == pytest.approx(
        [town.ask("scatter")[axis]["missing_at"] for axis in "xy"], abs=0.1
    )
    town.use("View", "Semantic substrates")
    assert regions(town)["Missing"]["count"] == 2
    assert not overlapping(labels_in_view(town))


def test_a_category_cannot_be_an_axis(people):
    refusal = tessera("run", "-", *people, input="view scatter age team\n", status=1)
    assert "'team' does not hold numbers" in refusal.stderr


def test_the_matrix_follows_a_drag_of_many_nodes_and_is_exact_after_it(start, thousands, tmp_path):
    app = start(thousands)
    app.do("attributes a0", "view scatter a0 a1", "select " + " ".join(f"n{i}" for i in range(1000)))
    app.do("scatter move absolute")
    box = app.state()["matrix"]
    # The selection is gathered first, and this is in the similarity half of its block.
    patch = [
        round(box[at] + box["w"] * share) for at, share in (("x", 0.2), ("y", 0.05), ("x", 0.3), ("y", 0.15))
    ]

    def colors():
        return np.asarray(app.screenshot(tmp_path / "frame.png").crop(patch)).reshape(-1, 3)

    before = np.median(colors(), axis=0)
    x, y = grab(app, "n1")
    app.move((x + 20, y))
    during = np.median(colors(), axis=0)
    app.do("release left")
    assert app.state()["exact"] and app.cell("n2", "n999")["similarity"] == 1
    assert np.abs(during - before).max() > 30
    assert np.abs(during - np.median(colors(), axis=0)).max() <= 2


@pytest.mark.parametrize("attribute", ["flat", "empty", "vast", "tiny", "day", "flag"])
def test_awkward_attributes_can_be_dragged_in_both_views(start, tmp_path, attribute):
    rows = [
        ("a", 1, 7, "1e308", "1e-12", "2020-01-15", "true"),
        ("b", 2, 7, "-1e308", "2e-12", "2021-06-01", "false"),
        ("c", 3, 7, "5", "4e-12", "2019-03-20", "false"),
    ]
    app = start(*tables(tmp_path, "id,rank,flat,vast,tiny,day,flag", rows, [("a", "a"), ("a", "b")]))
    app.do("add attribute node number empty", f"view scatter rank {attribute}")
    before, plot = app.value("c", attribute), app.ask("scatter")["plot"]
    x, _ = grab(app, "c")
    app.move((x, plot["y"] + plot["h"] * 0.15))
    app.do("wheel 9", "key l", "release left")
    assert app.value("c", attribute) not in (before, None)
    assert not overlapping(labels_in_view(app))
    app.do(f"view substrates {attribute}")
    app.long_press(place(app, "c"), spot(regions(app)["Missing"]))
    assert app.value("c", attribute) is None
