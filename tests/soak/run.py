"""run.py PROGRAM KILLS [SEED]: kills `stream` again and again while a log rotates and two clients resend.

At the end the file of --out must hold each line of each source once, in that source's order, and every row must have
the counts of a replay that shares nothing with the program. The seed fixes what is done, but not the moments at which
the kills fall.
"""

import gzip
import random
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from pathlib import Path

PATIENCE_SECONDS = 60
NODES = 40


def require(holds, complaint):
    if not holds:
        raise SystemExit(f"soak: {complaint}")


def wait_for(condition, what):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not condition():
        require(time.monotonic() < deadline, f"gave up waiting for {what}")
        time.sleep(0.002)


class Source:
    """Toggles, since one that is lost or doubled shows in all that follows. A line's time is its number."""

    def __init__(self, rng, first_time):
        self.rng, self.first_time, self.edits = rng, first_time, []

    def more(self):
        start = len(self.edits)
        for number in range(start, start + self.rng.choice((1, 3, 30, 300))):
            self.edits.append((str(self.first_time + number), *map(str, self.rng.sample(range(NODES), 2))))
        return self.edits[start:]


class Log(Source):
    """A table whose header is written once. Rotated files are numbered as logrotate numbers them."""

    KEPT = 8

    def __init__(self, rng, path):
        super().__init__(rng, 0)
        self.path = path
        path.write_text("time,op,source,target\n")
        self.write()

    def write(self):
        text = "".join(f"{at},~,{u},{v}\n" for at, u, v in self.more())
        cut = self.rng.randrange(len(text))
        with self.path.open("a") as log:
            log.write(text[:cut])
            log.flush()
            log.write(text[cut:])

    def rotated(self):
        """Oldest first."""
        return sorted(self.path.parent.glob("app.log.*"), key=lambda path: -int(path.name.split(".")[2]))

    def rotate(self):
        for old in self.rotated():
            number = int(old.name.split(".")[2])
            if number == self.KEPT:
                old.unlink()
            elif old.suffix == ".gz":
                old.rename(f"{self.path}.{number + 1}.gz")
            else:
                Path(f"{self.path}.{number + 1}.gz").write_bytes(gzip.compress(old.read_bytes()))
                old.unlink()
        if self.rng.random() < 0.7:
            self.path.rename(f"{self.path}.1")
        else:
            shutil.copy(self.path, f"{self.path}.1")
        self.path.write_text("")
        self.write()


class Client(Source):
    def __init__(self, rng, name, first_time):
        super().__init__(rng, first_time)
        self.name, self.link, self.sent, self.confirmed = name, None, 0, 0

    def connect(self, path):
        """Drops any connection that it has, with whatever that has not delivered."""
        old, self.link = self.link, socket.socket(socket.AF_UNIX)
        self.link.settimeout(PATIENCE_SECONDS)
        wait_for(lambda: self.link.connect_ex(str(path)) == 0, "the socket")
        self.answers = self.link.makefile("r")
        taken = self.ask(f"client {self.name}")
        require(self.confirmed <= taken <= self.sent, f"{self.name} was told {taken} after {self.confirmed}")
        self.sent = self.confirmed = taken
        if old:
            old.close()

    def ask(self, command):
        self.link.sendall(f"{command}\n".encode())
        answer = self.answers.readline()
        require(answer.startswith("ok "), f"{command} was answered {answer!r}")
        return int(answer[3:])

    def write(self):
        self.more()
        self.link.sendall("".join(f"~ {u} {v} {at}\n" for at, u, v in self.edits[self.sent:]).encode())
        self.sent = len(self.edits)

    def sync(self):
        self.ask("sync")
        self.confirmed = self.sent


class Soak:
    def __init__(self, program, folder, seed):
        self.program, self.folder, self.rng = program, folder, random.Random(seed)
        self.log = Log(self.rng, folder / "app.log")
        self.clients = [Client(self.rng, "one", 10**9), Client(self.rng, "two", 2 * 10**9)]
        self.rows, self.notes = folder / "rows.tsv", folder / "notes"
        self.uncommitted_rotations, self.rotations, self.process = 0, 0, None

    def start(self):
        """Past one rotation, the manual asks for the rotated files to be named."""
        older = self.log.rotated() if self.uncommitted_rotations > 1 or self.rng.random() < 0.3 else []
        self.process = subprocess.Popen(
            [self.program, "stream", "-p", "wedge", "-p", "triangle", "--state", "db", "--out", self.rows,
             "--listen", "unix:socket", "--check-every", "5000", "--follow", *older, self.log.path],
            cwd=self.folder, stdin=subprocess.DEVNULL, stderr=self.notes.open("w"))

    def await_log(self):
        """Until its last line has a row."""
        wanted = f"\t{self.log.edits[-1][0]}\t".encode()

        def has_row():
            require(self.process.poll() is None, f"it ended: {self.notes.read_text()}")
            with self.rows.open("rb") as rows:
                rows.seek(max(0, self.rows.stat().st_size - 2**20))
                return wanted in rows.read()
        wait_for(has_row, "the log's last row")

    def commit_log(self):
        self.log.write()
        self.await_log()
        self.clients[0].sync()
        self.uncommitted_rotations = 0

    def rotate(self):
        self.log.rotate()
        self.rotations += 1
        self.uncommitted_rotations += 1

    def act(self):
        client, choice = self.rng.choice(self.clients), self.rng.random()
        if choice < 0.3:
            self.log.write()
        elif choice < 0.7:
            client.write()
        elif choice < 0.8:
            client.sync()
        elif choice < 0.9:
            client.connect(self.folder / "socket")
        else:
            # A file that comes and goes unseen is only warned of, so the run has seen the one before.
            self.log.write()
            self.await_log()
            self.log.write()
            self.rotate()

    def live_and_die(self):
        self.start()
        if self.rng.random() < 0.75 or self.uncommitted_rotations > 2:
            for client in self.clients:
                client.connect(self.folder / "socket")
            for _ in range(self.rng.randrange(8)):
                if self.uncommitted_rotations > 2:
                    self.commit_log()
                self.act()
        time.sleep(self.rng.choice((0, 0.002, 0.02, 0.02, 0.35)) * self.rng.random())
        self.process.kill()
        require(self.process.wait() == -signal.SIGKILL, f"it ended by itself: {self.notes.read_text()}")
        if self.rng.random() < 0.2:
            self.log.write()
            self.rotate()

    def finish(self):
        self.start()
        for client in self.clients:
            client.connect(self.folder / "socket")
            client.write()
            client.sync()
        self.commit_log()
        self.process.terminate()
        require(self.process.wait() == 0, f"the last run failed: {self.notes.read_text()}")


def verify(text, sources):
    header, *rows = (line.split("\t") for line in text.splitlines())
    require(header[0] == "seq" and rows[0][:3] == ["0", "NA", "init"], "the table does not begin as it should")
    neighbours, taken, wedges, triangles = defaultdict(set), [[] for _ in sources], 0, 0
    for seq, (before, row) in enumerate(zip(rows, rows[1:]), 1):
        require(row[0] == str(seq) and len(row) == len(header), f"row {seq} is {row}")
        _, at, op, u, v = row[:5]
        taken[int(at) // 10**9].append((at, u, v))
        sign = -1 if v in neighbours[u] else 1
        neighbours[u] ^= {v}
        neighbours[v] ^= {u}
        wedges += sign * (len(neighbours[u] - {v}) + len(neighbours[v] - {u}))
        triangles += sign * len(neighbours[u] & neighbours[v])
        require((op, int(row[5]), int(row[9])) == ("+-"[sign < 0], wedges, triangles), f"row {seq} is wrong")
        require(all(int(before[at]) + int(row[at + 1]) == int(row[at]) for at in range(5, len(row), 2)),
                f"the deltas of row {seq} do not add up")
    for source, edits in zip(sources, taken):
        wrong = [pair for pair in zip(source.edits + [None], edits + [None]) if pair[0] != pair[1]]
        require(not wrong, f"a line was lost or applied twice; sent and applied: {wrong[:1]}")
    return len(rows)


def main():
    program, kills, seed = Path(sys.argv[1]).resolve(), int(sys.argv[2]), int(sys.argv[3]) if sys.argv[3:] else 1
    with tempfile.TemporaryDirectory() as folder:
        soak = Soak(program, Path(folder), seed)
        try:
            for _ in range(kills):
                soak.live_and_die()
            soak.finish()
        except BaseException:
            print(soak.notes.read_text(), file=sys.stderr)
            raise
        finally:
            soak.process.kill()
        rows = verify(soak.rows.read_text(), [soak.log, *soak.clients])
    print(f"soak: {rows} rows, each once, through {kills} kills and {soak.rotations} rotations")


if __name__ == "__main__":
    main()
