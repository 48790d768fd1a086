local List = {}
List.__index = List

function List:map(transform)
    local result = {}
    for i = 1, #self do result[i] = transform(self[i]) end
    return setmetatable(result, List)
end

function List:filter(keep)
    local result, count = {}, 0
    for i = 1, #self do
        if keep(self[i]) then
            count = count + 1
            result[count] = self[i]
        end
    end
    return setmetatable(result, List)
end

function List:reduce(combine, result)
    for i = 1, #self do result = combine(result, self[i]) end
    return result
end

local function add(a, b)
    return a + b
end

local function scale(factor, offset, x)
    return factor * x + offset
end

local function above(limit)
    return function(x) return x > limit end
end

local function score(numbers, round)
    local shift = round % 100
    local factor = round % 7 + 1
    return numbers
        :map(function(x) return scale(factor, shift, x) end)
        :filter(function(x) return x % 3 ~= 0 end)
        :map(function(x) return x - shift end)
        :filter(above(round % 500))
        :reduce(add, 0)
end

local numbers = setmetatable({}, List)
for i = 0, 999 do numbers[i + 1] = i * 37 % 1009 end

local hash = 0
for round = 0, tonumber(arg[1]) - 1 do hash = (hash * 31 + score(numbers, round)) % 1000003 end
print(string.format("%d", hash))
