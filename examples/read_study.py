"""Reads a Hiernet study in two ways, with the standard library alone.

Usage: python3 read_study.py STUDY.db
The study needs the property cycles4, which is a default.
"""

import json
import sqlite3
import subprocess
import sys


def main(path: str) -> None:
    # The summary, as JSON. Python keeps every digit of its integers.
    report = subprocess.run(["hiernet", "report", path, "--format", "json"], check=True, stdout=subprocess.PIPE)
    for cell in json.loads(report.stdout)["cells"]:
        print(cell["parameters"], "mean four-cycles:", cell["properties"]["cycles4"]["mean"])

    # Each copy's numbers, by SQL. A count beyond 64 bits is stored as its digits, and int() takes both forms.
    rows = sqlite3.connect(path).execute("SELECT cycles4, cell, copy FROM copies")
    count, cell, copy = max((int(count), cell, copy) for count, cell, copy in rows)
    print(f"The most, {count}, are in copy {copy} of cell {cell}.")


if __name__ == "__main__":
    main(sys.argv[1])
