local buffer = require("string.buffer")
local print_checksum = require("checksum")

local out = buffer.new()

local function html_table(rows)
    out:reset():put("<table>\n")
    for _, values in ipairs(rows) do
        out:put("  <tr>\n")
        for _, value in ipairs(values) do out:put("    <td>", value, "</td>\n") end
        out:put("  </tr>\n")
    end
    return out:put("</table>\n"):tostring()
end

local rows = {}
for y = 0, 99 do
    local values = {}
    for x = 0, 99 do values[x + 1] = x * y end
    rows[y + 1] = values
end

print_checksum(tonumber(arg[1]), function(round)
    rows[round % 100 + 1][round % 97 + 1] = round
    return html_table(rows)
end)
