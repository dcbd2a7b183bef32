"""The real window, under Xvfb, worked with xdotool."""

import json
import os
import subprocess
import time

import pytest
from driver import TESSERA, centre, handle


@pytest.fixture
def display():
    reader, writer = os.pipe()
    command = ["Xvfb", "-displayfd", str(writer), "-screen", "0", "1400x900x24", "-nolisten", "tcp"]
    server = subprocess.Popen(command, pass_fds=[writer], stderr=subprocess.DEVNULL)
    os.close(writer)
    with os.fdopen(reader) as announcement:
        yield {**os.environ, "DISPLAY": f":{announcement.readline().strip()}"}
    server.terminate()
    server.wait()


class Window:
    """Input goes through the X server; the script only asks what came of it."""

    def __init__(self, environment, *arguments):
        self.environment = environment
        self.process = subprocess.Popen(
            [TESSERA, *map(str, arguments), "--script", "-"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            encoding="utf-8",
            env=environment,
        )

    def ask(self, question):
        print("print", question, file=self.process.stdin, flush=True)
        return json.loads(self.process.stdout.readline())

    def until(self, question, condition):
        for _ in range(600):
            if condition(answer := self.ask(question)):
                return answer
            time.sleep(0.05)
        raise AssertionError(f"{question} stayed {answer}")

    def xdotool(self, *words):
        subprocess.run(["xdotool", *map(str, words)], env=self.environment, check=True)

    def point(self, point):
        self.xdotool("mousemove", round(point[0]), round(point[1]))

    def use(self, name):
        controls = self.until("controls", lambda answer: any(c["name"] == name for c in answer["controls"]))
        self.point(centre([control for control in controls["controls"] if control["name"] == name][-1]))
        self.xdotool("click", 1)


def test_the_first_walk_with_a_real_mouse_and_keyboard(display):
    window = Window(display, "--example", "league")
    try:
        start = window.ask("state")
        for name in ("None", "goals", "tackles", "Order", "Degree"):
            window.use(name)
        order = window.until("state", lambda state: state["order"] != start["order"])["order"]
        row, column, other = order[40], order[70], order[55]
        pair = f"cell {row} {column}"

        small = window.ask(pair)
        window.point(centre(small))
        window.xdotool("click", "--repeat", 2, 4)
        zoomed = window.until(pair, lambda cell: cell["w"] > 1.6 * small["w"])
        window.xdotool("mousedown", 3, "mousemove_relative", 25, 0, "mouseup", 3)
        panned = window.until(pair, lambda cell: cell["x"] > zoomed["x"] + 20)

        window.point(centre(panned))
        window.xdotool("mousedown", 1, "mousemove_relative", round(panned["w"]), 0, "mouseup", 1)
        focus = window.until("state", lambda state: state["foci"])["foci"][0]
        assert (focus["rows"], focus["columns"]) == ([row], order[70:72])
        window.point(centre(focus))
        window.xdotool("click", "--repeat", 8, "--delay", 20, 4)
        focus = window.until("state", lambda state: state["foci"][0]["w"] > 4.2 * focus["w"])["foci"][0]
        assert focus["detail"] == "medium"

        before = window.ask(f"cell {row} {other}")["similarity"]
        window.point(handle(focus, "goals", row))
        window.xdotool("mousedown", 1, "mousemove_relative", "--", 0, -60)
        window.until(f"cell {row} {other}", lambda cell: cell["similarity"] != before)
        window.xdotool("mouseup", 1)
        window.until("state", lambda state: state["undo_steps"] == 1)
        window.xdotool("key", "ctrl+z")
        window.until(f"cell {row} {other}", lambda cell: cell["similarity"] == before)
        window.xdotool("key", "ctrl+q")
        assert window.process.wait(timeout=30) == 0
    finally:
        window.process.kill()
