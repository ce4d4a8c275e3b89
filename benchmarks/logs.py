"""Converting logs over HTTP, beside pandas and SciPy in process."""

import io
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from urllib.request import Request, urlopen

import openpyxl
import pandas as pd
import psutil
from scipy.spatial.transform import Rotation as SciPyRotation

from tests.server import serve
from tests.support import random_quats
from webapp.logs.limits import MAX_FILE_BYTES

from .measuring import Figure, against_peer, best_of, megabytes, seconds

_ROWS = 300_000


def _log(rows):
    lines = (
        "{},{:.9f},{:.9f},{:.9f},{:.9f}\n".format(1403636580838555648 + row * 5_000_000, *quat)
        for row, quat in enumerate(random_quats(rows).tolist())
    )
    return f"timestamp,qw,qx,qy,qz\n{''.join(lines)}".encode()


def _workbook():
    """About 60 MB once unpacked."""
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    sheet.append(["qw", "qx", "qy", "qz"])
    for quat in random_quats(300_000).round(9).tolist():
        sheet.append(quat)
    book.save(saved := io.BytesIO())
    return saved.getvalue()


def _with_pandas(content):
    table = pd.read_csv(io.BytesIO(content))
    turned = SciPyRotation.from_quat(table[["qx", "qy", "qz", "qw"]].to_numpy(copy=True))
    table[["yaw", "pitch", "roll"]] = turned.as_euler("ZYX", degrees=True)
    table.to_csv(index=False)


def _post(server, content):
    with urlopen(Request(f"{server.url}/api/v1/files", content)) as response:
        response.read()


def _peak_megabytes(server, content):
    (worker,) = psutil.Process(server.process.pid).children()
    with ThreadPoolExecutor(1) as pool:
        done, own, with_reader = pool.submit(_post, server, content), 0, 0
        while not done.done():
            own = max(own, worker.memory_info().rss / 1e6)
            with_reader = max(with_reader, megabytes(worker.pid))
            time.sleep(0.01)
        done.result()
    return own, with_reader


def run():
    usual, largest = _log(_ROWS), _log(1_000_000)[:MAX_FILE_BYTES].rpartition(b"\n")[0]
    with serve(WEB_CONCURRENCY="1") as server:
        ours, theirs = best_of(5, partial(_post, server, usual), partial(_with_pandas, usual))
        yield against_peer(f"A log of {_ROWS:,} rows", ours, "pandas and SciPy", theirs, 5)

        noted = usual.replace(b"\n", b",ok\n")
        mixed = best_of(3, partial(_post, server, noted), partial(_with_pandas, noted))
        yield against_peer("The same with a column of text", mixed[0], "pandas and SciPy", mixed[1])

        each = seconds(partial(_post, server, largest)) / largest.count(b"\n")
        measured = f"{each * 1e6:.2f} µs a row, at {_ROWS:,} rows {ours / _ROWS * 1e6:.2f} µs"
        yield Figure("A log of 64 MB", measured, "within 1.5×", each <= 1.5 * ours / _ROWS)

        for what, content in (("a log of 64 MB", largest), ("a large workbook", _workbook())):
            peak, with_reader = _peak_megabytes(server, content)
            measured = f"{peak:.0f} MB; {with_reader:.0f} MB with its child process, if any"
            yield Figure(f"A worker on {what}", measured, "under 200 MB", peak < 200)
