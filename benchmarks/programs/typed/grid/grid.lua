local function make_plate(side)
    local plate = {}
    for y = 0, side - 1 do
        local row = {}
        for x = 0, side - 1 do row[x + 1] = (x * x + 3 * y) % 101 + 1.0 end
        plate[y + 1] = row
    end
    return plate
end

local function diffuse(from, to, side)
    for y = 2, side - 1 do
        for x = 2, side - 1 do
            to[y][x] = 0.25 * (from[y - 1][x] + from[y + 1][x] + from[y][x - 1] + from[y][x + 1])
        end
    end
end

local steps = tonumber(arg[1])
local side = 200
local plate, spare = make_plate(side), make_plate(side)
for _ = 1, steps do
    diffuse(plate, spare, side)
    plate, spare = spare, plate
end
local heat = 0.0
for _, row in ipairs(plate) do
    for _, cell in ipairs(row) do heat = heat + cell end
end
print(string.format("%d", math.floor(heat * 1e6 + 0.5)))
