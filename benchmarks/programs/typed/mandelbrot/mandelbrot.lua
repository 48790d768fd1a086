local function escape_time(cr, ci)
    local zr, zi = 0.0, 0.0
    for i = 0, 999 do
        local zr2, zi2 = zr * zr, zi * zi
        if zr2 + zi2 > 16.0 then return i end
        zi = 2.0 * zr * zi + ci
        zr = zr2 - zi2 + cr
    end
    return 1000
end

local frames = tonumber(arg[1])
local total = 0
for frame = 0, frames - 1 do
    local centre = frame * 0.000001 - 0.5
    for y = -39, 38 do
        for x = -39, 38 do total = total + escape_time(centre + x / 40.0, y / 40.0) end
    end
end
print(string.format("%d", total))
