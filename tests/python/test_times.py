"""Times and spans of every type, and temporal motifs."""

import datetime
import random
from decimal import Decimal

import motifstream as ms
import numpy as np
import pandas as pd
import pytest
from motifstream.times import SPAN_UNITS, Clock
from twins import SAMPLES, cells, contacts, instances, program_table

START = pd.Timestamp("2024-03-30 23:00")
MINUTE = datetime.timedelta(minutes=1)

# How a whole time t is written, and with what a window of 5 is then asked for.
KINDS = {
    "tenths": (lambda t: t / 10, {"window": 0.5}),
    "Unix floats": (lambda t: (17000000000 + t) / 10, {"window": "500ms"}),
    "decimals": (lambda t: Decimal(t) / 4, {"window": Decimal("1.25")}),
    "negative": (lambda t: t - 50, {"window": "5"}),
    "milliseconds": (lambda t: 1700000000000 + 200 * t, {"window": "1s", "time_unit": "ms"}),
    "nanoseconds": (lambda t: 1700000000000000001 + t, {"window": 5, "time_unit": "ns"}),
    "timestamps": (lambda t: START + pd.Timedelta(t), {"window": np.timedelta64(5, "ns")}),
    "zoned": (lambda t: (START + 5 * t * MINUTE).tz_localize("UTC").tz_convert("Europe/Paris"), {"window": "25 min"}),
    "datetimes": (lambda t: START.to_pydatetime() + t * MINUTE, {"window": 5 * MINUTE}),
    "timedeltas": (lambda t: t * MINUTE, {"window": 300}),
}


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_of_time_gives_the_rows_of_whole_numbers(kind):
    written, keywords = KINDS[kind]
    plain = ms.stream(contacts(1, 100), "wedge", window=5)
    edits = [(u, v, written(time)) for u, v, time in contacts(1, 100)]
    for given in (edits, pd.DataFrame(edits, columns=["u", "v", "time"])):
        rows = ms.stream(given, "wedge", **keywords)
        assert rows["wedge_f1"].tolist() == plain["wedge_f1"].tolist() and pd.isna(rows["time"][0])
        assert rows["time"].tolist()[1:] == [float(time) if kind == "decimals" else time
                                             for time in map(written, map(int, plain["time"][1:]))]
        assert ms.stream(given, "wedge")["time"].tolist()[1:] == [time for _, _, time in edits]
    tracker, counts = ms.Tracker("wedge", **keywords), []
    for edit in edits:
        tracker.add(*edit)
        counts.append(tracker.counts["wedge_f1"])
    assert counts == plain["wedge_f1"][plain["op"] == "+"].tolist()


def test_floats_count_as_their_decimals_in_bulk_and_one_by_one():
    generator = random.Random(1)
    times = [round(generator.uniform(-1, 1) * 10 ** generator.randrange(10), generator.randrange(10))
             for _ in range(3000)]
    expected = [int(Decimal(repr(time)).scaleb(9)) for time in times]
    assert Clock(None).ticks(pd.Series(times)).tolist() == expected == list(map(Clock(None).tick, times))


def test_rounding_gets_one_warning():
    for convert in (lambda times: Clock(None).ticks(pd.Series(times)),
                    lambda times: list(map(Clock(None).tick, times))):
        assert list(convert([0.1 + 0.2])) == [300000000]
        with pytest.warns(ms.InputWarning, match="kept to 9 decimals") as caught:
            assert list(convert([1 / 3, 2 / 3])) == [333333333, 666666667]
        assert len(caught) == 1


def test_large_whole_times_need_no_unit_where_all_are_known():
    edits = [(1, 2, 2**61), (2, 3, 2**61 + 1)]
    assert ms.stream(edits, "edge", window=1)["time"].tolist()[1:] == [2**61, 2**61 + 1, 2**61 + 1]
    assert ms.temporal(edits, 1, "a-b,b-c")["count"][0] == 1


def test_the_units_are_the_programs(tmp_path):
    (tmp_path / "log").write_text("+ a b 0\n+ b c 10000000\n")
    for unit in SPAN_UNITS:
        printed = program_table("stream", tmp_path / "log", "--window", f"3{unit}")["time"][2]
        assert Decimal(printed).scaleb(9) == Clock(None).span("window", f"3{unit}")


@pytest.mark.parametrize("times, window, message", [
    ([1], 0, "not a duration"), ([1], -1, "not a duration"), ([1], float("nan"), "not a duration"),
    ([1], "1M", "not a duration"), ([1], "soon", "not a duration"), ([1], "9000w", "too long"),
    ([1700000000000], "1h", "time_unit='ms'"), ([float("inf")], 1, "not a finite number"),
    ([1.5, float("nan")], 1, "missing"), ([START, pd.NaT], 1, "missing"), (["01/02/2024"], 1, "pd.to_datetime"),
    ([START, 5], 1, "one kind"), ([pd.Timestamp("1700-01-01")], 1, "146 years"), ([datetime.date(1, 1, 1)], 1, "146"),
    ([2**63], 1, "beyond"),
])
def test_a_bad_time_is_refused(times, window, message):
    with pytest.raises(ms.Error, match=message):
        ms.stream(pd.DataFrame({"u": 1, "v": 2, "time": times}), window=window)


@pytest.mark.parametrize("ties", ["order", "strict"])
def test_temporal_counts_are_those_of_brute_force(ties, tmp_path):
    events = contacts(4, 30, nodes=4)
    shuffled = sorted(events, key=lambda event: -event[2])
    table = ms.temporal(shuffled, [4, 9.5], directed=True, ties=ties)
    for row in table[table["delta"] == 9.5].itertuples():
        assert row.count == instances(events, [arc.split(">") for arc in row.arcs.split(",")], 9.5, ties == "strict")
    assert len(table) == 72 and table["count"].sum() > 100
    log = tmp_path / "log"
    log.write_text("".join(f"{u} {v} {time}\n" for u, v, time in events))
    assert cells(ms.temporal(log, [4, 9.5], directed=True, ties=ties, columns="u,v,time")) == cells(table)
    keywords = {"delta": [4, 9.5], "temporal": "all", "directed": True, "ties": ties}
    expected = {f"{row.motif}_{row.delta:g}_temporal": row.count for row in table.itertuples()}
    for rows in (ms.stream(events, **keywords), ms.stream(log, columns="u,v,time", **keywords)):
        assert rows.filter(regex="_temporal").iloc[-1].to_dict() == expected and len(rows.columns) == 5 + 2 * 72
    tracker = ms.Tracker("ffl", measures="f1,f3", **keywords)
    for event in events:
        tracker.add(*event)
    assert list(tracker.counts)[:2] == ["ffl_f1", "ffl_f3"] and dict(list(tracker.counts.items())[2:]) == expected


def test_temporal_significance_is_the_programs():
    frame = pd.read_csv(SAMPLES / "contacts.txt", sep=" ", names=["a", "b", "when"])
    frame["when"] = pd.to_datetime(frame["when"], unit="s")
    table = ms.temporal(frame, [60 * MINUTE, "2h"], columns=("a", "b", "when"), random=4, random_counts=True)
    printed = program_table("temporal", SAMPLES / "contacts.txt", "--columns", "u,v,time", "--delta", "1h,2h",
                            "--random", 4)
    assert table["mean"].tolist() == printed["mean"].astype(float).tolist()
    assert table["delta"].unique().tolist() == [60 * MINUTE, "2h"]
    assert set(table.random_counts["pattern"]) >= {"triad_1h", "triad_2h"}


def test_temporal_patterns_take_labels():
    events, labels = [("a", "b", 1), ("b", "c", 2), ("c", "b", 3), ("b", "a", 4)], {"a": "I"}
    assert ms.temporal(events, 5, "(x:I)-->(y)-->(z)", directed=True, node_labels=labels)["count"].tolist() == [1]
    rows = ms.stream(events, delta=5, temporal="t=(x:I)-->(y)-->(z)", directed=True, node_labels=labels)
    assert rows["t_temporal"].tolist() == [0, 0, 1, 1, 1]


def test_what_temporal_patterns_need_is_asked_for():
    for call, message in ((lambda: ms.temporal([(1, 2)], 5), "need times"),
                          (lambda: ms.Tracker(temporal="all"), "delta="),
                          (lambda: ms.temporal([(1, 2, 3)], [5, "5s"]), "twice"),
                          (lambda: ms.Tracker(delta=[5, "5s"]), "twice"),
                          (lambda: ms.Tracker(delta=5).add(1, 2), "needs its time"),
                          (lambda: ms.Tracker(delta=5).toggle(1, 2, 0), "patterns='edge'"),
                          (lambda: ms.Tracker(delta=5).per_node(), "only temporal")):
        with pytest.raises(ms.Error, match=message):
            call()
    assert ms.temporal([], 5)["count"].sum() == 0
