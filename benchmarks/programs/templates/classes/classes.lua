local buffer = require("string.buffer")
local print_checksum = require("checksum")

local function first_upper(text)
    return text:sub(1, 1):upper() .. text:sub(2)
end

local out = buffer.new()

local function classes(entities)
    out:reset()
    for _, entity in ipairs(entities) do
        out:put('@Table(name = "', entity.table, '")\npublic class ', entity.name, " {\n")
        out:put("    static final long serialVersionUID = ", entity.version, ";\n")
        for _, field in ipairs(entity.fields) do out:put("    private ", field.type, " ", field.name, ";\n") end
        for _, field in ipairs(entity.fields) do
            local name, property = field.name, first_upper(field.name)
            out:put("\n    public ", field.type, " get", property, "() {\n        return ", name, ";\n    }\n")
            out:put("\n    public void set", property, "(", field.type, " ", name, ") {\n")
            if field.required then out:put("        Objects.requireNonNull(", name, ");\n") end
            out:put("        this.", name, " = ", name, ";\n    }\n")
        end
        out:put("}\n")
    end
    return out:tostring()
end

local nouns = {"customer", "order", "invoice", "product", "address", "payment", "shipment"}
local types = {"String", "Long", "BigDecimal", "LocalDate", "Boolean"}
local entities = {}
for i = 0, 299 do
    local fields = {}
    for j = 0, 2 + i % 8 do
        fields[j + 1] = {
            name = nouns[(i + j) % 7 + 1] .. j,
            type = types[(i + 2 * j) % 5 + 1],
            required = (i + j) % 3 == 0,
        }
    end
    local noun = nouns[i % 7 + 1]
    entities[i + 1] = {name = first_upper(noun) .. i, table = noun .. "_" .. i, version = 1, fields = fields}
end

print_checksum(tonumber(arg[1]), function(round)
    entities[round % 300 + 1].version = round
    return classes(entities)
end)
