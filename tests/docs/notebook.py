"""Runs a JSON list of cells as a notebook would, and prints for each whether it failed and what it showed."""

import ast
import contextlib
import io
import json
import sys
import traceback
import warnings

import motifstream
import pandas


def run_cell(cell, names):
    """A last expression is shown, and drawn if it can draw itself."""
    tree = ast.parse(cell)
    last = tree.body.pop() if isinstance(tree.body[-1], ast.Expr) else None
    exec(compile(tree, "cell", "exec"), names)
    if last and (value := eval(compile(ast.Expression(last.value), "cell", "eval"), names)) is not None:
        print(repr(value))
        for method in ("_repr_html_", "_repr_svg_"):
            getattr(value, method, str)()


def main():
    warnings.simplefilter("error", motifstream.InputWarning)
    pandas.set_option("display.width", 200, "display.max_columns", 30, "display.max_colwidth", 100)
    names, results = {}, []
    for cell in json.load(sys.stdin):
        with contextlib.redirect_stdout(io.StringIO()) as shown:
            try:
                run_cell(cell, names)
                results.append((False, shown.getvalue()))
            except Exception:
                results.append((True, traceback.format_exc()))
    print(json.dumps(results))


main()
