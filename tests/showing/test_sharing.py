# SPDX-License-Identifier: GPL-2.0-only
"""gpiolcd watch, and the newest writer, on both kinds of display."""

import io

from ..harness.batch import Batch, runs
from ..harness.dots import as_image, noise

# "learn NAME" gives a name to what the display holds, and clears it. "look" prints that name.
HELPERS = r"""
held() { cat /dev/gpiolcd/* | md5sum | cut -c 1-32; }
learn() { echo "$1" >"/tmp/$(held)"; gpiolcd clear; }
look() { cat "/tmp/$(held)" 2>/dev/null || echo something else; }
after() { sleep "$1"; if kill -0 $! 2>/dev/null; then echo running; else echo ended; fi; }
cycles() { cat /sys/kernel/debug/gpiolcd/*/cycles; }
LONG='The quick brown fox jumps over the lazy dog'
gpiolcd clear; learn blank
for words in one two Hello Doorbell Timer 'Command failed' 'Command hangs'; do
    gpiolcd text --scroll "$words"; learn "$words"
done
"""


def seen(step):
    return [line for line in step.output.splitlines() if line != "Terminated"]


def moving_gif():
    file = io.BytesIO()
    rows = noise(128, 64)
    as_image(rows).save(file, "GIF", save_all=True, append_images=[as_image(rows[::-1])], loop=0,
                        duration=200)
    return {"moving.gif": file.getvalue()}


class OnEitherKind:
    """Each command starts on a blank display, which has $ROWS rows."""

    @runs("""echo one >file; gpiolcd watch --every 0.5 cat file & sleep 1; look
        echo two >file; sleep 0.6; look""")
    def test_watch_every_runs_its_command_again(self, step):
        assert seen(step) == ["one", "two"]

    @runs("""gpiolcd text --scroll -- '$0 -h --version'; learn literal
        gpiolcd watch 'true; echo one' & sleep 1; look; kill $!
        gpiolcd watch echo '$0' -h --version & sleep 1; look""")
    def test_watch_has_a_shell_only_for_a_lone_argument(self, step):
        assert seen(step) == ["one", "literal"]

    @runs("""gpiolcd text --scroll --bars 'CPU 42%' 'Memory 7%'; learn bars; look
        gpiolcd watch --bars 'echo CPU 42%; echo Memory 7%' & sleep 1; look""")
    def test_watch_bars_draws_as_text_does(self, step):
        assert seen(step) == ["blank", "bars"]

    @runs("""gpiolcd text --scroll $(seq $ROWS); learn first
        gpiolcd text --scroll $((ROWS + 1)); learn overflow
        gpiolcd watch "seq $((ROWS + 1)); echo; echo; echo two" & sleep 1; look
        for turn in 1 2 3; do sleep 2; look; done""")
    def test_pages_take_turns(self, step):
        assert seen(step) == ["first", "overflow", "two", "first"]

    @runs("""gpiolcd watch "echo $LONG; echo; echo two" & sleep 4; look
        for i in $(seq 30); do sleep 0.5; [ "$(look)" != two ] || break; done; look""")
    def test_a_page_waits_for_its_long_line(self, step):
        assert seen(step) == ["something else", "two"]

    @runs("""gpiolcd watch --every 0.1 echo one & sleep 1; look; before=$(cycles)
        sleep 3; echo $(($(cycles) - before)) cycles; after 0""")
    def test_an_idle_watch_sends_nothing(self, step):
        assert seen(step) == ["one", "0 cycles", "running"]

    @runs("""gpiolcd text --scroll $(yes | head -n $ROWS); learn endless; echo 'exit 3' >job
        gpiolcd watch --every 1 sh job 2>errors & sleep 3; look
        echo 'sleep 1000' >job; sleep 12; look
        echo yes >job; sleep 12; look
        echo 'sleep 1000 & echo one; exit 1' >job; sleep 4.5; look
        pidof yes sleep; echo $(wc -l <errors) messages""")
    def test_watch_outlives_its_command(self, step):
        assert seen(step) == ["Command failed", "Command hangs", "endless", "one", "3 messages"]

    @runs("gpiolcd watch no such 2>errors & sleep 5; look; head -n 1 errors")
    def test_watch_names_a_command_that_does_not_exist(self, step):
        assert seen(step)[0] == "Command failed"
        assert seen(step)[1].startswith("gpiolcd: no: No such file")

    @runs("""gpiolcd watch 'sleep 1000; :' & sleep 1; pidof sleep | wc -w
        kill $!; usleep 500000; pidof sleep | wc -w""")
    def test_a_stopped_watch_ends_its_command(self, step):
        assert seen(step) == ["1", "0"]

    @runs("""gpiolcd watch echo one & sleep 1
        cd /sys/bus/platform/drivers/gpiolcd-*; node=$(echo gpiolcd-*)
        echo $node >unbind; sleep 5; echo $node >bind; sleep 3; look
        echo $node >unbind; sleep 2; echo $node >bind; gpiolcd text Hello; sleep 3; look
        cd /work""")
    def test_watch_outlives_its_display(self, step):
        assert seen(step) == ["one", "Hello"]

    @runs("""echo one >file; gpiolcd text two
        gpiolcd watch --every 1 cat file & sleep 1; look
        gpiolcd text Hello; echo two >file; sleep 5; look
        gpiolcd clear; sleep 1.5; look""")
    def test_watch_gives_way_until_a_clear(self, step):
        assert seen(step) == ["one", "Hello", "two"]

    @runs("""for first in x one; do
            gpiolcd text --row 1 $first; gpiolcd text --row 2 two; learn "$first over two"
        done
        gpiolcd text --row 2 two; echo x >file; gpiolcd watch --row 1 cat file & sleep 1; look
        gpiolcd text --row 2 y; sleep 2; gpiolcd text --row 2 two; echo one >file; sleep 3; look""")
    def test_watch_keeps_to_its_row(self, step):
        assert seen(step) == ["x over two", "one over two"]

    @runs("""for next in 'text Hello' clear; do
            gpiolcd text --scroll "$LONG" & after 2; look; gpiolcd $next; after 1; look
        done""")
    def test_a_marquee_gives_way(self, step):
        assert seen(step) == ["running", "something else", "ended", "Hello",
                              "running", "something else", "ended", "blank"]

    @runs("""gpiolcd text one two three four; learn rows
        for i in 1 2 3 4 5 6; do echo "$LONG"; sleep 1; done |
            gpiolcd text --row 1 --follow --scroll & sleep 2.5; look
        gpiolcd text one two three four; wait; look""")
    def test_a_followed_marquee_gives_way(self, step):
        assert seen(step) == ["something else", "rows"]

    @runs("""echo one >file; gpiolcd watch cat file & sleep 1; look
        gpiolcd text --for 3 Doorbell & sleep 1; echo two >file; sleep 1.5; look
        wait $!; sleep 1.5; look""")
    def test_text_for_covers_a_watch_for_a_time(self, step):
        assert seen(step) == ["one", "Doorbell", "two"]

    @runs("""gpiolcd text one; gpiolcd text --for 100 Doorbell & sleep 1; look
        kill $!; after 1; look""")
    def test_a_notice_is_taken_down_when_it_is_stopped(self, step):
        assert seen(step) == ["Doorbell", "ended", "one"]

    @runs("""gpiolcd text one; gpiolcd text --for 2 Doorbell & sleep 1; look
        gpiolcd text Hello; wait; look""")
    def test_a_notice_gives_way(self, step):
        assert seen(step) == ["Doorbell", "Hello"]

    @runs("""gpiolcd text one; gpiolcd text --for 2 Doorbell & sleep 1; look
        gpiolcd text --for 3 Timer & sleep 2; look; wait; look""")
    def test_notices_cover_each_other(self, step):
        assert seen(step) == ["Doorbell", "Timer", "one"]

    @runs("""gpiolcd text one; gpiolcd text --for 2 Doorbell & sleep 1
        gpiolcd text --for 4 Doorbell & sleep 3; look; wait; look""")
    def test_the_same_notice_twice_lasts_until_the_second_ends(self, step):
        assert seen(step) == ["Doorbell", "one"]

    @runs("""gpiolcd text --row 2 two; learn second
        gpiolcd text --row 1 one; gpiolcd text --row 2 two; learn both
        gpiolcd text --row 1 --for 2 one & sleep 1; gpiolcd text --row 2 --for 9 two & sleep 0.5
        look; sleep 1.5; look; wait; look""")
    def test_notices_on_two_rows_end_apart(self, step):
        assert seen(step) == ["both", "second", "blank"]

    @runs("""gpiolcd text --row 1 one; gpiolcd text --row $ROWS two; learn new
        gpiolcd text --row 1 one; gpiolcd text --row $ROWS old
        gpiolcd text --for 2 Doorbell & sleep 1; look; gpiolcd text --row $ROWS two; wait; look""")
    def test_a_row_is_written_under_a_notice(self, step):
        assert seen(step) == ["Doorbell", "new"]


class TestOnDots(OnEitherKind):
    batch = Batch("wg12864i,heal_s=0", f"ROWS=8; {HELPERS}", "gpiolcd clear", moving_gif)

    @runs("gpiolcd show moving.gif & after 1; look; gpiolcd text two; after 1; look")
    def test_an_animation_gives_way(self, step):
        assert seen(step) == ["running", "something else", "ended", "two"]


class TestOnCharacters(OnEitherKind):
    batch = Batch("2004,heal_s=0", f"ROWS=4; LCD=$(ls /dev/gpiolcd/*); {HELPERS}", "gpiolcd clear")

    @runs(r"printf '\fSet 06:30\033[Lx4y0;' >$LCD; gpiolcd text --row 2 12:00; printf 7 >$LCD")
    def test_a_row_leaves_the_cursor(self, step):
        assert (step.output, step.text) == ("", ["Set 76:30", "12:00", "", ""])

    @runs(r"printf '\fab' >$LCD; gpiolcd text --for 1 Hello & sleep 0.5; look; wait; echo c >$LCD")
    def test_a_notice_leaves_the_cursor(self, step):
        assert (seen(step), step.text) == (["Hello"], ["abc", "", "", ""])

    @runs(r"""gpiolcd watch date & sleep 1; look
        printf '\fmine' >/dev/lcd; after 5; kill $!""")
    def test_watch_gives_way_to_any_program(self, step):
        assert (seen(step), step.text) == (["something else", "running"], ["mine", "", "", ""])


def test_a_notice_puts_back_a_glyph_of_the_users(boot):
    run = boot(r"""printf '\f\033[LG1011f;a\001' >/dev/lcd
        gpiolcd text --for 1 Doorbell & sleep 0.5; head -c 8 /dev/gpiolcd/*; wait""", "1602")
    assert run.output == "Doorbell"
    assert run.rows[0].strip() == "a*"
    assert run.glass["shapes"][16:].startswith("011f00")


def test_two_displays_are_named(boot):
    run = boot("""rigctl apply wp1602d,node=second >/dev/null; modprobe gpiolcd_hd44780
        sleep 2; ! gpiolcd text x""", "1602-i2c")
    assert "'--display gpiolcd-backpack' or '--display second'" in run.output
