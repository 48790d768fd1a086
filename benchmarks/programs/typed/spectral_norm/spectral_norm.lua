local function square_root(x)
    local root = x
    for _ = 1, 30 do root = 0.5 * (root + x / root) end
    return root
end

local function entry(i, j)
    return 1.0 / ((i + j - 2) * (i + j - 1) / 2 + i)
end

local function multiply(vector, result, n)
    for i = 1, n do
        local sum = 0.0
        for j = 1, n do sum = sum + entry(i, j) * vector[j] end
        result[i] = sum
    end
end

local function multiply_transposed(vector, result, n)
    for i = 1, n do
        local sum = 0.0
        for j = 1, n do sum = sum + entry(j, i) * vector[j] end
        result[i] = sum
    end
end

local function ones(n)
    local vector = {}
    for i = 1, n do vector[i] = 1.0 end
    return vector
end

local function spectral_norm(n)
    local u, v, scratch = ones(n), ones(n), ones(n)
    for _ = 1, 10 do
        multiply(u, scratch, n)
        multiply_transposed(scratch, v, n)
        multiply(v, scratch, n)
        multiply_transposed(scratch, u, n)
    end
    local uv, vv = 0.0, 0.0
    for i = 1, n do
        uv = uv + u[i] * v[i]
        vv = vv + v[i] * v[i]
    end
    return square_root(uv / vv)
end

print(string.format("%d", math.floor(spectral_norm(tonumber(arg[1])) * 1e12 + 0.5)))
