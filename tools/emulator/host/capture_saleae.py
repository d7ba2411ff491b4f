# SPDX-License-Identifier: GPL-2.0-only
"""Reads what the I2C analyser in Saleae's Logic has decoded.

Its export has a row for each byte. The data table of Logic 2 has one for each address too.
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace

from .capture import Write
from .capture_csv import Notes, read_rows
from .capture_i2c import BACKPACK_ADDRESSES

Row = dict[str, str]

EXPORT_COLUMNS = {"time", "address", "data", "readwrite", "acknak"}
TABLE_COLUMNS = {"type", "start_time", "address", "data", "read", "ack"}
# What Logic writes for some characters, if it is set to ASCII
SPELT_OUT = {"COMMA": ",", "' '": " ", r"\t": "\t", r"\n": "\n", r"\r": "\r"}
# A double quote that is a byte of the data, and quotes nothing
LONE_QUOTE = r'''(?<=[,;\t])"( \(0x22\))?(?=[,;\t](Write|Read|"( \(0x22\))?[,;\t]))'''


def column_called(heading: str) -> str:
    return re.sub(r"\[.*|\W", "", heading.lower())


def is_decoded(beginning: str) -> bool:
    columns = set(map(column_called, next(read_rows(beginning.split("\n"), Notes()), [])))
    return EXPORT_COLUMNS <= columns or TABLE_COLUMNS <= columns


def number_in(cell: str, is_ascii: bool) -> int:
    """The export has the radix that was on the screen: 0x4E, 78, 0b 0100 1110, N, or N (0x4E)."""
    if found := re.search(r"0x([0-9a-fA-F]+)\)?$", cell):
        return int(found[1], 16)
    if re.fullmatch(r"0b[01 ]+", cell):
        return int(cell.replace(" ", ""), 0)
    if is_ascii and len(SPELT_OUT.get(cell, cell)) == 1:
        return ord(SPELT_OUT.get(cell, cell))
    return int(cell.strip("'"))


def table_as_export(rows: Iterable[Row]) -> Iterator[Row]:
    """A byte belongs to the last address before it."""
    message = {"address": "", "readwrite": ""}
    for row in rows:
        if row["type"] == "address":
            message = {"address": row["address"],
                       "readwrite": "Read" if row["read"].lower() == "true" else "Write"}
        yield {**message, "time": row["start_time"], "data": row["data"],
               "acknak": "ACK" if row["ack"].lower() == "true" else "NAK"}


def writes_in(rows: Iterable[Row]) -> list[Write]:
    writes: list[Write] = []
    for number, row in enumerate(rows, 1):
        try:
            if (row["readwrite"], row["acknak"]) == ("Write", "ACK") and row["data"]:
                is_ascii = not row["address"].isdecimal() or len(row["address"]) == 1
                writes.append(Write(round(float(row["time"].replace(",", ".")) * 1e9),
                                    number_in(row["address"], is_ascii),
                                    number_in(row["data"], is_ascii)))
        except ValueError as error:
            raise ValueError(f"row {number} has a time, an address or a byte that is no "
                             "number") from error
        if len(writes) > 1 and writes[-1].time < writes[-2].time:
            raise ValueError(f"time runs backwards in row {number}")
    return writes


def without_the_read_bit(writes: list[Write]) -> list[Write]:
    """The export may have that bit below each address, so that 0x27 is 0x4E. It does not say."""
    seen = {write.address for write in writes}
    if all(address % 2 == 0 for address in seen) and any(
            address > 0x7f or address >> 1 in BACKPACK_ADDRESSES for address in seen):
        return [replace(write, address=write.address >> 1) for write in writes]
    return writes


def read_decoded(lines: Iterable[str]) -> list[Write]:
    cells = read_rows((re.sub(LONE_QUOTE, "0x22", line) for line in lines), Notes())
    columns = [column_called(heading) for heading in next(cells)]
    is_table = TABLE_COLUMNS <= set(columns)

    def rows() -> Iterator[Row]:
        for number, row in enumerate(cells, 1):
            named = dict(zip(columns, row))
            if not (TABLE_COLUMNS if is_table else EXPORT_COLUMNS) <= set(named):
                raise ValueError(f"row {number} is not as long as the headings")
            yield named

    if is_table:
        return writes_in(table_as_export(rows()))
    return without_the_read_bit(writes_in(rows()))
