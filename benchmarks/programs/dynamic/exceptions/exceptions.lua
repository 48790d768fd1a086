local stats = {closed = 0, rejected = 0, revenue = 0}

local function check_stock(item, quantity)
    if item % 47 == 0 then error({reason = "out of stock", item = item}) end
    return quantity
end

local function line_price(item, quantity)
    return check_stock(item, quantity) * (item % 90 + 10)
end

local function subtotal(order)
    local sum = 0
    for line = 1, 3 do sum = sum + line_price((order * 7 + line * 131) % 10007, line) end
    return sum
end

local function checkout(order)
    local ok, result = pcall(subtotal, order)
    stats.closed = stats.closed + 1
    if not ok then error(result) end
    return result + 5
end

for order = 0, tonumber(arg[1]) - 1 do
    local ok, result = pcall(checkout, order)
    if ok then
        stats.revenue = (stats.revenue + result) % 1000003
    else
        stats.rejected = (stats.rejected + result.item + #result.reason) % 1000003
    end
end
print(string.format("%d %d %d", stats.closed, stats.rejected, stats.revenue))
