"""Real reports in a real browser. Set SCREENSHOTS to a folder to keep a picture of each page."""

import contextlib
import csv
import itertools
import math
import os
import subprocess
import tempfile
import time
import unittest
from pathlib import Path
from xml.etree import ElementTree

from chromium import Chromium

STREAMS = Path(__file__).resolve().parents[2] / "streams"
MARKUP = "</title></svg><img src=x onerror=document.title='ran'>&amp;\"'"

# Pairs of labels in one chart that overlap, and labels that leave their chart.
CLASHES = """[...document.querySelectorAll("figure > svg")].flatMap(svg => {
    const page = svg.getBoundingClientRect();
    const labels = [...svg.querySelectorAll("text:not([transform*='-40'])")]
        .map(e => [e.textContent, e.getBoundingClientRect()]);
    return labels.flatMap(([text, a], i) => [
        ...(a.left < page.left || a.right > page.right || a.top < page.top || a.bottom > page.bottom ? [text] : []),
        ...labels.slice(0, i)
            .filter(([, b]) => a.left < b.right && b.left < a.right && a.top < b.bottom - 2 && b.top < a.bottom - 2)
            .map(([other]) => `${text} / ${other}`)]);
})"""


class Report(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.browser = Chromium()
        cls.addClassCleanup(cls.browser.close)

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def tearDown(self):
        self.assertEqual(self.browser.seen("Runtime.exceptionThrown") + self.browser.seen("Log.entryAdded"), [])

    def run_program(self, *words):
        command = [os.environ["MOTIFSTREAM"], *map(str, words), "--quiet"]
        return subprocess.run(command, cwd=self.folder, check=True, stdout=subprocess.PIPE, text=True).stdout

    def table(self, name, *words):
        text = self.run_program(*words)
        (self.folder / name).write_text(text)
        return list(csv.DictReader(text.splitlines(), delimiter="\t"))

    def show(self, *words):
        page = self.folder / "page.html"
        self.run_program("report", *words, "-o", page)
        self.browser.open(page)
        requests = [sent["request"]["url"] for sent in self.browser.seen("Network.requestWillBeSent")]
        self.assertEqual(requests, [page.as_uri()])
        self.assertEqual(self.browser.evaluate(CLASHES), [])
        if "SCREENSHOTS" in os.environ:
            self.browser.screenshot(Path(os.environ["SCREENSHOTS"]) / f"{self.id().split('.')[-1]}.png")

    def tip(self):
        return self.browser.evaluate("(tip => tip.hidden ? '' : tip.innerText)(document.getElementById('tip'))")

    def tip_values(self):
        return dict(line.replace(",", "").split(": ") for line in self.tip().splitlines()[1:])

    def test_hovering_over_a_window_shows_rows_of_the_table(self):
        rows = self.table("t", "stream", "--columns", "u,v,time", "--window", "1d", STREAMS / "contacts.txt")
        self.show("t")
        self.assertEqual(self.browser.each("[data-slug=f1] [data-pattern=claw] .title", "e.textContent"),
                         ["Copies", "Date (UTC, from Unix time)"])
        for across in (0.2, 0.5, 0.9):
            self.browser.point_at("[data-slug=f1] [data-pattern=claw] .sensor", across)
            shown = self.tip_values()
            row = rows[int(shown["edit"])]
            self.assertEqual((shown["F1"], shown["time"]), (row["claw_f1"], row["time"]))
            self.assertAlmostEqual((int(row["time"]) - 1704067200) / (14 * 86400), across, delta=0.04)
        self.browser.point_at("h1")
        self.assertEqual(self.tip(), "")

    def wait_until(self, expression):
        deadline = time.monotonic() + 60
        while time.monotonic() < deadline:
            with contextlib.suppress(RuntimeError):  # it is between two pages
                if self.browser.evaluate(expression):
                    return
            time.sleep(0.1)
        self.fail(f"never true: {expression}")

    def test_a_live_page_follows_the_run_keeps_its_place_and_stops_at_the_end(self):
        page, lines = self.folder / "live.html", (STREAMS / "sample.log").read_text().splitlines(keepends=True)
        edits = [line for line in lines if not line.startswith("#")]
        command = [os.environ["MOTIFSTREAM"], "stream", "-q", "-g", STREAMS / "sample.txt", "--report", page]
        standing = "document.readyState == 'complete' && document.getElementById('standing').innerText"
        with subprocess.Popen([*command, "--out", self.folder / "t"], stdin=subprocess.PIPE, text=True) as run:
            while not page.exists() and run.poll() is None:
                time.sleep(0.01)
            self.browser.open(page)
            self.browser.evaluate("scrollTo(0, 300)")
            print("".join(edits[:900]), end="", file=run.stdin, flush=True)
            self.wait_until(f"{standing}.startsWith('Running at edit 900,')")
            self.wait_until("scrollY == 300")
            run.stdin.write("".join(edits[900:]))
        self.wait_until(f"{standing}.startsWith('Ended at edit {len(edits):,},')")
        self.assertEqual(self.browser.evaluate(CLASHES), [])
        self.assertEqual(self.browser.each("head script, noscript", "1"), [])
        self.browser.point_at("[data-slug=f1] [data-pattern=claw] .sensor", 0.7)
        with open(self.folder / "t") as table:
            rows, shown = list(csv.DictReader(table, delimiter="\t")), self.tip_values()
        self.assertEqual(shown["F1"], rows[int(shown["edit"])]["claw_f1"])

    def test_one_peak_in_a_million_rows_is_drawn_and_can_be_read(self):
        with open(self.folder / "t", "w") as table:
            table.write("seq\ttime\top\tu\tv\twedge_f1\n")
            for seq in range(10**6):
                table.write(f"{seq}\tNA\t+\ta\tb\t{987 if seq == 500_001 else 100 + seq % 7}\n")
        self.show("t")
        self.assertLess((self.folder / "page.html").stat().st_size, 200_000)
        self.browser.point_at(".sensor", 0.5, 0.1)
        self.assertEqual(self.tip_values(), {"F1": "987", "edit": "500001"})

    def test_checkpoints_show_three_values_and_a_saved_chart_stands_alone(self):
        self.run_program("stream", "-g", STREAMS / "sample.txt", STREAMS / "sample.log",
                         "--check-every", 500, "--check-log", "log")
        with open(self.folder / "log") as log:
            first = next(row for row in csv.DictReader(log, delimiter="\t") if row["pattern"] == "triangle")
        self.show("log")
        self.browser.point_at("[data-pattern=triangle] .sensor", 0.02)
        self.assertEqual(self.tip_values(), {"Tracked F2": first["f2"], "Static F2": first["static_f2"],
                                             "Upper bound": first["f2_bound"], "edit": first["seq"]})
        saved = self.browser.download(".save", self.folder)
        self.assertEqual(saved.name, "checkpoints-f2.svg")
        self.assertNotIn("data-", saved.read_text())
        look = "polyline, text, path", "['stroke', 'fill', 'fontFamily', 'fontSize'].map(k => getComputedStyle(e)[k])"
        in_page = self.browser.each(f"figure :is({look[0]})", look[1])
        self.browser.open(saved)
        self.assertEqual(self.browser.each(*look), in_page)

    def test_stage_boundaries_lie_where_the_stages_end_and_names_stay_text(self):
        names = ["stem", MARKUP.replace("/", ""), "mature"]
        stages = [f"--stage={name.replace('=', ':')}={glob}" for name, glob in zip(names, ["s*", "p*", "m*"])]
        self.run_program("coexpr", STREAMS / "expression.csv", "--log2", *stages, "-o", ".")
        rows = self.table("t", "stream", "-g", "start.tsv", "edits.log", "-p", "triangle", "--measures", "f1")
        self.show("t", "stages.tsv", "--title", MARKUP)
        self.assertEqual(self.browser.each(".boundary", "e.textContent"), [n.replace("=", ":") for n in names])
        start, middle, end = self.browser.each(".boundary", "e.getBBox().x")
        share = sum(row["time"] == "1" for row in rows) / (len(rows) - 1)
        self.assertAlmostEqual((middle - start) / (end - start), share, delta=0.001)
        self.assertEqual(self.browser.each("head title, h1, img", "e.textContent"), [MARKUP, MARKUP])

    def test_a_census_has_arrows_a_profile_and_sorts(self):
        self.table("g", "generate", "ws", "--nodes", 200, "--directed")
        rows = self.table("t", "census", "g", "--directed", "-k", 4, "--random", 5)
        self.show("t")
        self.assertEqual(self.browser.each("tbody tr", "e.querySelectorAll('.arrow').length"),
                         [row["edge_list"].count(">") for row in rows])
        scores = {row["pattern"]: float(row["z"]) for row in rows if row["z"] != "NA"}
        bars = dict(self.browser.each("[data-slug=significance-profile] .value",
                                      "[e.parentElement.lastChild.textContent, e.getBBox().height]"))
        top = max(scores, key=lambda name: abs(scores[name]))
        for name, height in bars.items():
            self.assertAlmostEqual(height / bars[top], abs(scores[name] / scores[top]), delta=0.01)
        self.browser.point_at("[data-slug=census] [data-tip]")
        self.assertEqual(self.tip_values()["count"], rows[0]["count"])

        column = self.browser.each("th", "e.textContent").index("z") + 1
        for sign in (-1, 1):
            self.browser.click(f"th:nth-child({column}) button")
            order = self.browser.each("tbody td:nth-child(2)", "e.textContent")
            keys = [sign * scores[name] if name in scores else math.inf for name in order]
            self.assertEqual(keys, sorted(keys))

    def test_a_heat_map_draws_each_motif_in_its_cell_and_saves(self):
        seconds, thirds = "c>b b>c c>a a>c b>a a>b".split(), "a>b b>a a>c c>a b>c c>b".split()
        arcs = {f"M{row}{column}": f"a>b,{second},{third}"
                for row, second in enumerate(seconds, 1) for column, third in enumerate(thirds, 1)}
        rows = [f"1h\t{name}\t{events}\t{3**i}\t{i - 20}\n" for i, (name, events) in enumerate(arcs.items())]
        others = ["1h\tcrossed\ta>b,b>c,c>d,d>a,a>c,b>d\t0\tNA\n"]
        (self.folder / "t").write_text("".join(["delta\tmotif\tarcs\tcount\tz\n", *rows[::-1], *others]))
        self.show("t")
        cells = self.browser.each("[data-slug=temporal-1h] .cell", """({
            name: e.dataset.cell, x: e.getBBox().x, y: e.getBBox().y,
            red: parseInt(e.querySelector(".value").getAttribute("fill").slice(1, 3), 16),
            nodes: [...e.querySelectorAll("circle")].slice(3).map(c => [c.cx.baseVal.value, c.cy.baseVal.value]),
            ends: [...e.querySelectorAll(".event")]
                .map(p => [0, p.getTotalLength()].map(at => p.getPointAtLength(at)).map(p => [p.x, p.y]))})""")
        cells.sort(key=lambda cell: (cell["y"], cell["x"]))
        self.assertEqual([cell["name"] for cell in cells], list(arcs))
        for cell in cells:
            letters = list(zip(sorted(cell["nodes"], key=lambda at: (-at[1], at[0])), "abc"))
            drawn = [">".join(min((math.dist(end, at), letter) for at, letter in letters)[1] for end in ends)
                     for ends in cell["ends"]]
            self.assertEqual(",".join(drawn), arcs[cell["name"]])
        self.assertTrue(all(one["red"] > following["red"] for one, following in zip(cells, cells[1:])))
        places = self.browser.each("tbody tr:last-child text", "[e.getBBox().x, e.getBBox().y]")
        self.assertGreater(min(math.dist(*pair) for pair in itertools.combinations(places, 2)), 10)
        self.browser.point_at("[data-slug=temporal-z-1h] [data-cell=M12]")
        self.assertEqual((self.tip_values()["count"], self.tip_values()["z"]), ("3", "-19"))
        saved = self.browser.download(".save", self.folder)
        self.assertEqual(saved.name, "temporal-1h.svg")
        self.assertIn(f"{3**35:,}", "".join(ElementTree.parse(saved).getroot().itertext()))

    def test_mined_motifs_have_no_arrows_and_any_name_saves_as_xml(self):
        rows = self.table("t", "mine", STREAMS / "sample.txt", "-k", 5, "--top", 8)
        rows[0]["pattern"] = MARKUP + "\x07"
        with open(self.folder / "t", "w", newline="") as table:
            writer = csv.DictWriter(table, rows[0].keys(), delimiter="\t")
            writer.writeheader()
            writer.writerows(rows)
        self.show("t")
        self.assertEqual(self.browser.each("tbody tr", "e.querySelectorAll('circle, .arrow').length"), [5] * 8)
        self.assertEqual(self.browser.each("img", "1"), [])
        self.browser.point_at("[data-tip]")
        self.assertEqual(self.tip().splitlines()[0], MARKUP + "\ufffd")
        saved = ElementTree.parse(self.browser.download(".save", self.folder))
        self.assertIn(MARKUP[:15], "".join(saved.getroot().itertext()))
