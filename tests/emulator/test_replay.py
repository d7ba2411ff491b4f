# SPDX-License-Identifier: GPL-2.0-only
"""tools/emulate --replay, on captures as logic analysers save them."""

import shlex

import pytest

from emulator.host import debian
from emulator.host.system import run

pytestmark = pytest.mark.host


@pytest.fixture
def replayed(emulate, tmp_path):
    """replayed(CAPTURE, ARGUMENTS) gives the exit status, the messages, and the glass's words."""
    def replay(capture, arguments="1602-i2c"):
        path, glass = tmp_path / "a.csv", tmp_path / "out/glass.txt"
        path.write_bytes(capture.encode() if isinstance(capture, str) else capture)
        glass.unlink(missing_ok=True)
        done = emulate(*shlex.split(arguments), "--replay", path.name)
        return done.returncode, done.stderr, glass.exists() and glass.read_text().split()
    return replay


@pytest.fixture
def is_refused(replayed):
    def check(capture, words, arguments="1602-i2c"):
        status, errors, _ = replayed(capture, arguments)
        assert status == 2
        assert words in errors
    return check


def analyser_vcd(names, nibbles, gap_us):
    """Samples at 1 MHz, in which RS and the data change together with E's fall."""
    text = "$timescale 1 us $end\n" + "".join(
        f"$var wire 1 {code} {name} $end\n" for code, name in zip("erabcd", names))
    text += "$enddefinitions $end\n"
    for step, (rs, nibble) in enumerate([*nibbles, (0, 0)]):
        data = " ".join(f"{nibble >> bit & 1}{code}" for bit, code in enumerate("abcd"))
        text += f"#{step * gap_us} 0e {rs}r {data}\n#{(step + 1) * gap_us - 1} 1e\n"
    return text.encode()


def test_an_analysers_capture_that_starts_late(emulate, tmp_path):
    # It begins with the second half of a command.
    nibbles = [(0, 0), *((1, half) for byte in b"late" for half in divmod(byte, 16))]
    usual = "EN RS d4 d5 d6 d7".split()
    for name, data in {"a.vcd": analyser_vcd(usual, nibbles, 100),
                       "fast.vcd": analyser_vcd(usual, nibbles, 9),
                       "b.vcd": analyser_vcd([f"D{n}" for n in range(6)], nibbles, 100),
                       "junk": b"\xff"}.items():
        (tmp_path / name).write_bytes(data)
    debian.install("sigrok-cli")
    run("sigrok-cli", "-I", "vcd", "-i", "a.vcd", "-o", "a.sr", cwd=tmp_path)
    for arguments in (["a.vcd"], ["a.sr"],
                      ["b.vcd", "--channels", "E=D0,RS=D1,DB4=D2,DB5=D3,DB6=D4,DB7=D5"]):
        done = emulate("1602", "--replay", *arguments)
        assert done.returncode == 0 and "1000 ns apart" in done.stderr, done
        assert (tmp_path / "out/glass.txt").read_text().split() == ["late"]

    for file, status, words in (("fast.vcd", 125, "write while busy"), ("gone", 2, "gone"),
                                ("b.vcd", 2, "needs DB6 DB7 RS E"), ("junk", 2, "neither")):
        done = emulate("1602", "--replay", file)
        assert done.returncode == status and words in done.stderr, done


def test_a_serial_capture_that_starts_late(replayed):
    """The chip is in 8-bit mode, though it has no data lines, so a function set is one change."""
    switch_on_and_seek = [(0, command) for command in (0x32, 0x0c, 0x36, 0x80, 0x80)]
    rows = ["Time [s],RS,RW,E", "0,1,0,0"]
    for step, (rs, byte) in enumerate([*switch_on_and_seek, (1, 0xf1), (1, 0x80)]):
        frame = f"11111{rs:02b}0{byte >> 4:04b}0000{byte & 15:04b}0000"
        for place, bit in enumerate(frame):
            rows += [f"{(200 * step + 3 * place + late) / 1e6:.6f},1,{bit},{clock}"
                     for late, clock in ((1, 0), (2, 1), (3, 0))]
    status, errors, glass = replayed("\n".join(rows), "gpiolcd-st7920-spi")
    assert status == 0, errors
    assert glass[0].startswith("####...##.")


def saleae_csv(nibbles, gap_us, heading="Time [s],EN,RS,D4,D5,D6,D7"):
    """At 24 MHz, and triggered a little after its start."""
    lines = [heading]
    for step, (rs, nibble) in enumerate([*nibbles, (0, 0)]):
        levels = ",".join(str(bit) for bit in (rs, *(nibble >> bit & 1 for bit in range(4))))
        lines += [f"{(24 * gap_us * step + late - 100) / 24e6:.9f},{enable},{levels}"
                  for late, enable in ((0, 0), (24 * gap_us - 23, 1))]
    return "\n".join(lines) + "\n"


START_UP = [(0, half) for half in (3, 3, 3, 2, 2, 8, 0, 1, 0, 12)]
LATE = [(1, half) for byte in b"late" for half in divmod(byte, 16)]


def test_csv_as_analysers_and_spreadsheets_write_it(replayed, is_refused, tmp_path):
    def is_read(capture, sample_ns, arguments="1602"):
        status, errors, glass = replayed(capture, arguments)
        assert (status, glass) == (0, ["late"]), errors
        assert f"are {sample_ns} ns apart" in errors

    text = saleae_csv(LATE, 100)
    is_read(text, 42)
    is_read(text.replace(",", ";").replace(".", ",").replace("\n", "\r\n").encode("utf-16"), 42)
    is_refused(f"{text}1,2\n", "row 19 does not have", "1602")

    numbered = saleae_csv(LATE, 100, "Time[s], " + ", ".join(f"Channel {n}" for n in range(6)))
    pins = ",".join(f"{pin}=Channel {n}" for n, pin in enumerate("E RS D4 D5 D6 D7".split()))
    is_read(numbered.encode("utf-8-sig"), 42, f"1602 --channels '{pins}'")

    debian.install("sigrok-cli")
    (tmp_path / "a.vcd").write_bytes(analyser_vcd("EN RS d4 d5 d6 d7".split(), LATE, 100))
    run("sigrok-cli", "-I", "vcd", "-i", "a.vcd", "-o", "a.sr", cwd=tmp_path)
    for form in ("csv", "csv:time=true:dedup=true:label=channel", "csv:time=true"):
        run("sigrok-cli", "-i", "a.sr", "-O", form, "-o", "sigrok.csv", cwd=tmp_path)
        is_read((tmp_path / "sigrok.csv").read_bytes(), 1000)


def test_a_quick_chip_is_recognised(replayed):
    """A byte takes 11.5 clocks, and the next strobe comes after 46 us."""
    status, errors, glass = replayed(saleae_csv(LATE, 46), "1602")
    assert (status, glass) == (0, ["late"]), errors
    assert "explains this capture is 250 kHz" in errors
    assert replayed(saleae_csv(LATE, 46), "1602 --osc-khz 249")[0] == 125


def test_an_address_that_is_not_there_is_called_so(replayed):
    status, errors, _ = replayed(saleae_csv([*START_UP, (0, 0xa), (0, 8), *LATE], 5000), "1602")
    assert "does not have at" in errors and "measured 0x28" in errors
    assert status == 125 and "unknown command" not in errors


def test_the_noise_of_power_on_is_reported_apart(replayed):
    def after(noise, work=(*START_UP, *LATE)):
        """The noise has times in ms, and the levels of EN, RS and D4 to D7."""
        rows = ["Time [s],EN,RS,D4,D5,D6,D7",
                *(f"{ms / 1000:.9f},{','.join(levels)}" for ms, levels in noise)]
        for row in saleae_csv(work, 5000).splitlines()[1:] if work else ():
            time, _, levels = row.partition(",")
            rows.append(f"{float(time) + 0.1:.9f},{levels}")
        return replayed("\n".join(rows), "1602 --sample-rate 24MHz")

    def glitch(ms):
        return [(0, "000000"), (1, "010000"), (ms, "110000"), (ms + 8e-5, "010000")]

    with_the_supply = [(0, "000000"), (1, "111111"), (4, "000000")]
    for noise, fault in ((glitch(2), "strobe width"), (glitch(2)[1:], "strobe width"),
                         (with_the_supply, "address set-up")):
        status, errors, glass = after(noise)
        assert (status, glass) == (0, ["late"]) and f"not judged: 1 of {fault}" in errors, errors

    # Too late to be noise; no work after it; work that is no start-up; a fault that is no glitch
    too_quick = [(step / 500, f"{step % 2}01100") for step in range(13)]
    for noise, work, fault in ((glitch(30), START_UP, "1 in all: strobe width"),
                               (glitch(2), (), "1 in all: strobe width"),
                               (glitch(2), [(0, 8), (0, 0), *LATE], "1 in all: strobe width"),
                               (too_quick, START_UP, "in all: write while busy")):
        status, errors, _ = after(noise, work)
        assert status == 125 and fault in errors and "power-on," not in errors, errors


def backpack_bytes(text):
    """Each half is put on P4 to P7 with the light and RS. P2, the strobe, rises with it."""
    return [half << 4 | 9 | high for byte in text for half in divmod(byte, 16) for high in (4, 0)]


def i2c_lines(*messages, step_s=5e-6):
    """Each message is its first byte, its other bytes, and how many of all are acknowledged."""
    levels = [(1, 1)]
    for first, data, answers in messages:
        levels += [(0, 1), (0, 0)]
        for bit in "".join(f"{byte:08b}{int(number >= answers)}"
                           for number, byte in enumerate((first, *data))):
            levels += [(int(bit), 0), (int(bit), 1)]
        levels += [(0, 0), (0, 1), (1, 1)]
    return "".join(f"{step * step_s:.9f},{sda},{scl}\n" for step, (sda, scl) in enumerate(levels))


ALL = 99
RUBBISH = backpack_bytes(b"no")


def test_a_backpacks_bus(replayed, is_refused):
    lines = i2c_lines((0x4e, backpack_bytes(b"la"), ALL), (0x90, RUBBISH, ALL),
                      (0x4f, RUBBISH, ALL), (0x4e, RUBBISH, 0),
                      (0x4e, [0x0d], 1), (0x4e, [0x09], 1),
                      *((0x4e, [byte], ALL) for byte in backpack_bytes(b"te")))
    for names, arguments in (("SDA,SCL", "1602-i2c"), ("SDA,SCK", "2004-i2c,addr=0x3f"),
                             ("D0,D1", "1602-i2c --channels SDA=D0,SCL=D1")):
        status, errors, glass = replayed(f"Time [s],{names}\n{lines}", arguments)
        assert (status, glass) == (0, ["late"]) and "set up already, and blank" in errors, errors
        assert ("at 0x27" in errors) == ("3f" in arguments), errors

    is_refused(f"Time [s],SDA,SCL\n{lines}", "has no backpack", "1602")
    is_refused(f"Time [s],D0,D1\n{lines}", "needs SDA and SCL")
    is_refused(f"Time [s],SCL,SDA\n{lines}", "wrong way round")


def test_another_chip_is_not_taken_for_the_backpack(replayed, is_refused):
    def bus(*addresses):
        return "Time [s],SDA,SCL\n" + i2c_lines(
            *((address << 1, backpack_bytes(b"%x" % address), ALL) for address in addresses))

    assert replayed(bus(0x4e, 0x3f))[2] == ["3f"]
    is_refused(bus(0x48), "only to 0x48")
    is_refused(bus(0x3c, 0x3f), "only to 0x3c 0x3f")


def test_a_bus_that_is_too_quick_for_the_module(replayed):
    lines = i2c_lines((0x4e, RUBBISH, ALL), step_s=2e-7)
    status, errors, _ = replayed(f"Time [s],SDA,SCL\n{lines}")
    assert status == 125 and "write while busy" in errors, errors


def test_a_backpacks_own_pins_are_preferred_to_its_bus(replayed):
    rows = saleae_csv(LATE, 100).splitlines()
    text = "\n".join([rows[0] + ",SDA,SCL", *(row + ",1,1" for row in rows[1:])])
    status, errors, glass = replayed(text)
    assert (status, glass) == (0, ["late"]), errors


def as_ascii(byte):
    return {44: "COMMA", 32: "' '", 9: r"\t", 13: r"\r"}.get(
        byte, chr(byte) if 32 < byte < 127 else f"'{byte}'")


def export(address, radix="0x{:02X}".format):
    """After the text come bytes that the module never gets, and a double quote for another chip."""
    strobe = backpack_bytes(b"x")
    rows = [*((address, byte, "Write,ACK") for byte in backpack_bytes(b"0 late,")),
            *((address, byte, kind) for kind in ("Read,ACK", "Write,NAK") for byte in strobe),
            (0x68, 0x22, "Write,ACK"), (0x68, 0, "Write,ACK")]
    return "\r\n".join([
        "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK",
        *(f"{0.4 + 2.3e-4 * n:.15f},{n},{radix(to)},{radix(byte)},{kind}"
          for n, (to, byte, kind) in enumerate(rows)), f"2,,{radix(address)},,Write,NAK", ""])


def test_saleaes_decoded_export(replayed, is_refused):
    radixes = ("0x{:02X}".format, str, "0b {:08b}".format, as_ascii,
               lambda byte: f"{as_ascii(byte)} (0x{byte:02X})")
    plain = export(0x4e)
    for text in (*map(export, (0x4e, 0x27, 0x7e, 0x4e, 0x27), radixes), f"\r\n{plain}",
                 plain.replace("NAK\r\n", "NAK,Notes\r\n", 1)):
        status, errors, glass = replayed(text)
        assert (status, glass) == (0, ["0", "late,"]), (errors, text)

    is_refused(plain + "1,2", "row 40 is not as long")
    is_refused(plain + "3,2,0x4E,many,Write,ACK", "row 40 has a time, an address or a byte")
    is_refused(plain + "0,2,0x4E,0x00,Write,ACK", "backwards in row 40")
    is_refused(plain + '3,2,0x4E,"' + "0,\n" * 70000, "a.csv: ")
    is_refused(plain.replace(",ACK\r", ",NAK\r"), "does not answer")
    is_refused(export(0x7e).replace("0x68", "0x78"), "only to 0x3c 0x3f")


def test_the_data_table_of_logic_2(replayed):
    rows = []
    for address, is_read, ack, text in (("0x27", "false", "true", b"la"),
                                        ("0x4E", "false", "true", b"no"),
                                        ("0x27", "true", "true", b"no"),
                                        ("0x27", "false", "false", b"no"),
                                        ("0x27", "false", "true", b"te")):
        rows += [("start", ",,,"), ("address", f"true,{address},{is_read},"),
                 *(("data", f"{ack},,,0x{byte:02X}") for byte in backpack_bytes(text)),
                 ("stop", ",,,")]
    table = 'name,type,start_time,duration,"ack","address","read","data"\n' + "".join(
        f'"I2C","{kind}",{n * 1e-4},8.7e-05,{rest}\n' for n, (kind, rest) in enumerate(rows))
    assert replayed(table)[::2] == (0, ["late"])
