local function build(depth)
    if depth == 0 then return {left = false, right = false} end
    return {left = build(depth - 1), right = build(depth - 1)}
end

local function count_nodes(tree)
    if not tree.left then return 1 end
    return 1 + count_nodes(tree.left) + count_nodes(tree.right)
end

local max_depth = tonumber(arg[1])
local long_lived = build(max_depth)
local total = 0
local trees = 16
for depth = max_depth, 4, -2 do
    for _ = 1, trees do total = total + count_nodes(build(depth)) end
    trees = trees * 4
end
print(string.format("%d %d", total, count_nodes(long_lived)))
