local function quicksort(items, first, last)
    if first >= last then return end
    local pivot = items[math.floor((first + last) / 2)]
    local low, high = first, last
    while low <= high do
        while items[low] < pivot do low = low + 1 end
        while items[high] > pivot do high = high - 1 end
        if low <= high then
            items[low], items[high] = items[high], items[low]
            low, high = low + 1, high - 1
        end
    end
    quicksort(items, first, high)
    quicksort(items, low, last)
end

local function random_items(count, seed)
    local items = {}
    for i = 1, count do
        seed = (seed * 1021 + 12345) % 1000003
        items[i] = seed
    end
    return items
end

local rounds = tonumber(arg[1])
local hash = 0
for round = 0, rounds - 1 do
    local items = random_items(100000, round)
    quicksort(items, 1, #items)
    for i = 1, #items do hash = (hash * 31 + items[i]) % 1000003 end
end
print(string.format("%d", hash))
