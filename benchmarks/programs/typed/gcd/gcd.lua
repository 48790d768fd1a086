local function gcd(a, b)
    if a == b then return a end
    if a > b then return gcd(a - b, b) end
    return gcd(a, b - a)
end

local repeats = tonumber(arg[1])
local divisor = 1
local total = 0
for _ = 1, repeats do
    divisor = gcd(28388383 * divisor, 100101 * divisor)
    total = total + divisor
end
print(string.format("%d", total))
