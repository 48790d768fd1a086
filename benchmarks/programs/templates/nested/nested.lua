local buffer = require("string.buffer")
local print_checksum = require("checksum")

local out = buffer.new()

local function sql_type(column)
    if column.kind == "text" then return "VARCHAR(" .. column.width .. ")" end
    return column.kind == "date" and "DATE" or "INTEGER"
end

-- Each part takes its margin, which is faster than indenting its text afterwards.
local function put_definition(column, margin)
    out:put(margin, column.name, " ", sql_type(column))
    if column.required then out:put("\n", margin, "    NOT NULL") end
end

local function put_table(entity, margin)
    local inner = margin .. "    "
    out:put(margin, "CREATE TABLE ", entity.name, " (")
    for i, column in ipairs(entity.columns) do
        out:put(i == 1 and "\n" or ",\n")
        put_definition(column, inner)
    end
    out:put("\n", margin, ");\n")
    for _, column in ipairs(entity.columns) do
        if column.indexed then
            out:put(margin, "CREATE INDEX ix_", entity.name, "_", column.name)
            out:put(" ON ", entity.name, "(", column.name, ");\n")
        end
    end
end

local function schema(version, entities)
    out:reset():put("CREATE SCHEMA shop_", version, "\n")
    for _, entity in ipairs(entities) do put_table(entity, "    ") end
    return out:tostring()
end

local kinds = {"integer", "text", "date"}
local entities = {}
for i = 0, 99 do
    local columns = {}
    for j = 0, 11 do
        columns[j + 1] = {
            name = "column_" .. j, kind = kinds[(i + j) % 3 + 1], width = 10 * j,
            required = j % 2 == 0, indexed = j % 4 == 0,
        }
    end
    entities[i + 1] = {name = "table_" .. i, columns = columns}
end

print_checksum(tonumber(arg[1]), function(round)
    entities[round % 100 + 1].columns[round % 12 + 1].width = round
    return schema(round, entities)
end)
