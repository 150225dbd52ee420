"""run.py BUILD: plants each fault of the catalogue in a copy of the program, which must then end in status 3.

COMPILE, LINK and LIBS are the build's commands. src/ itself is never changed.
"""

import os
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from catalogue import FAULTS

# After the shuffle, edits for the faults that need a node, a brief edge or labels.
LABELS = "".join(f"= {node} {state}\n" for state, nodes in (("S", 30), ("I", 10)) for node in range(nodes))
LAST_EDITS = LABELS + "+ new 1\n+ net 2\n+ brief 3\n- brief 3\n- 5\n+ new 1 label=x\n+ later 2\n"


def write_workload(program, folder):
    def output(*words):
        return subprocess.run([program, *words, "--quiet"], cwd=folder, check=True, capture_output=True).stdout

    (folder / "graph").write_bytes(output("generate", "ba", "--nodes", "100", "--degree", "10"))
    (folder / "edits").write_bytes(output("shuffle", "graph", "--edits", "400") + LAST_EDITS.encode())
    (folder / "contacts").write_text(LABELS + Path("streams/contacts.txt").read_text())


def build_with(fault, build, folder):
    """The changed file goes into a folder that is searched first, and whatever uses it is compiled again."""
    text = Path("src", fault.file).read_text()
    assert text.count(fault.sound) == 1, f"src/{fault.file} must hold this once: {fault.sound}"
    changed = folder / fault.file
    changed.parent.mkdir(parents=True)
    changed.write_text(text.replace(fault.sound, fault.faulty))
    objects = []
    for source in sorted(Path("src").rglob("*.c")):
        objects.append(build / source.with_suffix(".o"))
        if f"src/{fault.file}" in objects[-1].with_suffix(".d").read_text().split():
            objects[-1] = folder / f"{len(objects)}.o"
            own = changed if source == Path("src", fault.file) else source
            command = [*shlex.split(os.environ["COMPILE"]), "-w", "-iquote", folder, "-c", own, "-o", objects[-1]]
            subprocess.run(command, check=True)
    link = [*shlex.split(os.environ["LINK"]), "-o", folder / "faulty", *objects, *shlex.split(os.environ["LIBS"])]
    subprocess.run(link, check=True)
    return folder / "faulty"


def verdict(fault, build, scratch):
    """The sound program passes, and the faulty one passes too unless it is checked."""
    faulty = build_with(fault, build, Path(tempfile.mkdtemp(dir=scratch)))
    inputs = ["contacts"] if "--delta" in fault.flags else ["-g", "graph", "edits"]
    for program, every, status in ((build / "motifstream", "100", 0), (faulty, "off", 0), (faulty, "100", 3)):
        command = [program, "stream", *inputs, *fault.flags.split(), "--check-every", every]
        done = subprocess.run(command, cwd=scratch, capture_output=True, text=True, timeout=60)
        if done.returncode != status or (status and fault.complaint not in done.stderr):
            return f"FAILED: {program.name} --check-every {every} exited {done.returncode}: {done.stderr[-400:]}"
    return "caught"


def main():
    build = Path(sys.argv[1]).resolve()
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(os.cpu_count()) as pool:
        write_workload(build / "motifstream", Path(scratch))
        verdicts = list(pool.map(lambda fault: verdict(fault, build, scratch), FAULTS))
    for fault, said in zip(FAULTS, verdicts):
        print(f"{fault.name}: {said}")
    return any(said != "caught" for said in verdicts)


if __name__ == "__main__":
    sys.exit(main())
