# SPDX-License-Identifier: GPL-2.0-only
"""From a capture of a backpack's I2C bus to the levels on its module's pins."""

from collections.abc import Iterator, Mapping, Sequence

from .capture import CHANNELS, Capture, Write
from .system import Failure, say

SDA, SCL, E = (1 << CHANNELS.index(name) for name in ("SDA", "SCL", "E"))
BACKPACK_ADDRESSES = (*range(0x20, 0x28), *range(0x38, 0x40))
# How long the lines are taken to have rested before the first write
REST_NS = 1_000_000


def decode(lines: Capture) -> Iterator[Write]:
    """An edge of SDA in the same sample as one of SCL is taken to fall while SCL is low."""
    bits: list[int] | None = None
    address, before = None, lines.levels[0]

    for time, levels in zip(lines.times, lines.levels):
        if before & levels & SCL and (before ^ levels) & SDA:
            # A stop, or else a start
            bits, address = None if levels & SDA else [], None
        elif levels & ~before & SCL and bits is not None:
            bits.append(int(bool(levels & SDA)))
        before = levels
        if bits is None or len(bits) < 9:
            continue

        byte, is_refused = int("".join(map(str, bits[:8])), 2), bits[8]
        if address is not None and not is_refused:
            yield Write(time, address, byte)
        is_read = address is None and byte & 1
        bits = None if is_refused or is_read else []
        address = byte >> 1 if address is None else address


def choose_address(writes: Sequence[Write], expected: int) -> int:
    seen = sorted({write.address for write in writes})
    if expected in seen:
        return expected
    if not seen:
        raise Failure("no chip acknowledges a byte in this capture: either the backpack does not "
                      "answer, or SDA and SCL are the wrong way round")

    nothing = f"nothing is written to address 0x{expected:02x}"
    backpacks = [address for address in seen if address in BACKPACK_ADDRESSES]
    if len(backpacks) != 1:
        raise Failure(f"{nothing}, but only to {' '.join(f'0x{other:02x}' for other in seen)}; "
                      "give the backpack's with the parameter addr")
    say(f"{nothing}, so the backpack is taken to be the chip at 0x{backpacks[0]:02x}")
    return backpacks[0]


def behind_backpack(writes: Sequence[Write], address: int, wires: Mapping[str, int]) -> Capture:
    """wires has the expander's line for each pin. Its lines all change at the same moment."""
    chosen = choose_address(writes, address)
    pins = Capture(set(wires))
    for write in writes:
        if write.address == chosen:
            pins.times.append(REST_NS + write.time - writes[0].time)
            pins.levels.append(sum(1 << CHANNELS.index(pin) for pin, line in wires.items()
                                   if write.byte >> line & 1))

    # The very first write may raise E, and that strobe must not be lost.
    pins.times.insert(0, 0)
    pins.levels.insert(0, pins.levels[0] & ~E)
    return pins
