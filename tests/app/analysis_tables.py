"""Writes small inputs for the tests of similarity and orders. Node i has the id "n<i>"."""

import csv


def write_tables(folder, columns=None, edges=(), count=None):
    """Returns the arguments that load them. NaN is written as an empty cell."""
    columns = columns or {}
    count = len(next(iter(columns.values()))) if count is None else count
    with open(folder / "nodes.csv", "w", newline="") as file:
        rows = [[f"n{i}", *(v[i] if v[i] == v[i] else "" for v in columns.values())] for i in range(count)]
        csv.writer(file).writerows([["id", *columns], *rows])
    arguments = ["--nodes", folder / "nodes.csv", "--id", "id"]
    if len(edges):
        (folder / "edges.csv").write_text("source,target\n" + "".join(f"n{a},n{b}\n" for a, b in edges))
        arguments += ["--edges", folder / "edges.csv"]
    return arguments


def columns_of(values):
    return {f"a{index}": column for index, column in enumerate(values.T)}
