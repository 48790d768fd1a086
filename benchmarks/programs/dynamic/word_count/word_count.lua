local function count_words(words)
    local counts = {}
    local seed = 1
    for _ = 1, words do
        seed = (seed * 1021 + 12345) % 1000003
        local word = "word" .. seed % 100000
        counts[word] = (counts[word] or 0) + 1
    end
    return counts
end

local distinct, weight = 0, 0
for word, count in pairs(count_words(tonumber(arg[1]))) do
    distinct = distinct + 1
    weight = weight + count * count * #word
end
print(string.format("%d %d", distinct, weight))
