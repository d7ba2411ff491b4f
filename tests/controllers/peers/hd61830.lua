-- SPDX-License-Identifier: GPL-2.0-only
-- Runs in MAME's "pofo". Sends each line of the file "writes", which is RS and a byte, to the
-- HD61830. Then saves the screen in the file "pixels", as a line of RGB values for each row.

local PORT = 0x8010
-- Enough for the screen to be drawn again after the last write
local FRAMES = 5

local function send_writes()
	local ports = manager.machine.devices[":u1"].spaces["io"]

	for line in io.lines("writes") do
		local rs, byte = line:match("(%d) (%d+)")
		ports:write_u8(PORT + tonumber(rs), tonumber(byte))
	end
end

local function save_pixels()
	local screen = manager.machine.screens[":screen"]
	local file = assert(io.open("pixels", "w"))

	for y = 0, screen.height - 1 do
		for x = 0, screen.width - 1 do
			file:write(string.format("%06x ", screen:pixel(x, y) & 0xffffff))
		end
		file:write("\n")
	end
	file:close()
end

local frames = 0

send_writes()
emu.register_frame_done(function()
	frames = frames + 1
	if frames == FRAMES then
		save_pixels()
		-- After any script, even an empty one, MAME 0.251 often crashes as it shuts down.
		os.exit(true)
	end
end)
