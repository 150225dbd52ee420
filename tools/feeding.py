"""What the simulations share: giving their edits to a log, a pipe or a socket, at a chosen rate."""

import argparse
import itertools
import os
import socket
import sys
import threading
import time
from pathlib import Path
from typing import Iterable, Optional, TextIO


def make_parser(description: Optional[str]) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description, formatter_class=argparse.RawDescriptionHelpFormatter)
    target = parser.add_mutually_exclusive_group()
    target.add_argument("--out", type=Path, metavar="LOG", help="append to this log (default: standard output)")
    target.add_argument("--connect", metavar="ADDRESS", help="send to unix:PATH or tcp://HOST:PORT")
    parser.add_argument("--token-file", type=Path, metavar="FILE", help="authenticate with its token")
    parser.add_argument("--steps", type=int, metavar="N", help="stop after this many (default: never)")
    parser.add_argument("--rate", type=float, default=0, metavar="N", help="steps a second (default: no limit)")
    parser.add_argument("--seed", type=int, default=1, metavar="N", help="default 1")
    return parser


def parse(parser: argparse.ArgumentParser) -> argparse.Namespace:
    options = parser.parse_args()
    if (options.steps or 0) < 0 or options.rate < 0:
        parser.error("--steps and --rate must not be negative")
    return options


def write(steps: Iterable[list[str]], out: TextIO, rate: float) -> None:
    start = time.monotonic()
    for step, edits in enumerate(steps, 1):
        out.writelines(edits)
        if rate:
            out.flush()
            time.sleep(max(0.0, start + step / rate - time.monotonic()))
    out.flush()


def connect(address: str) -> socket.socket:
    if address.startswith("unix:"):
        link = socket.socket(socket.AF_UNIX)
        link.connect(address.removeprefix("unix:"))
        return link
    host, _, port = address.removeprefix("tcp://").rpartition(":")
    return socket.create_connection((host.strip("[]") or "127.0.0.1", int(port)))


def send(steps: Iterable[list[str]], address: str, token_file: Optional[Path], rate: float) -> None:
    """Ends once the server has confirmed every edit, and shows its answers meanwhile."""
    with connect(address) as link, link.makefile("w") as out, link.makefile("r") as answers:
        heard = [""]

        def listen() -> None:
            for heard[0] in answers:
                print(heard[0], end="", file=sys.stderr)

        listener = threading.Thread(target=listen, daemon=True)
        listener.start()
        try:
            if token_file:
                out.write(f"auth {token_file.read_text().strip()}\n")
            write(itertools.chain(steps, [["sync\n"]]), out, rate)
        finally:
            link.shutdown(socket.SHUT_WR)
            listener.join()
    if not heard[0].startswith("ok "):
        raise OSError("the server did not confirm the edits")


def feed(steps: Iterable[list[str]], options: argparse.Namespace) -> int:
    """Gives each step's lines to where the options say, and returns the exit status."""
    try:
        if options.connect:
            send(steps, options.connect, options.token_file, options.rate)
        elif options.out:
            with options.out.open("a") as log:
                write(steps, log, options.rate)
        else:
            try:
                write(steps, sys.stdout, options.rate)
            except BrokenPipeError:  # or the flush at exit would complain
                os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except KeyboardInterrupt:
        pass
    except (OSError, ValueError) as error:
        print(f"{Path(sys.argv[0]).name}: {error}", file=sys.stderr)
        return 1
    return 0
