local function is_digit(c)
    return c >= "0" and c <= "9"
end

local function is_letter(c)
    return (c >= "a" and c <= "z") or c == "_"
end

local function word_kind(word)
    if word == "if" or word == "else" or word == "return" then return "keyword" end
    return is_digit(word:sub(1, 1)) and "number" or "name"
end

local function scan(source)
    local tokens = {}
    local position = 1
    while position <= #source do
        local c = source:sub(position, position)
        position = position + 1
        if c == " " or c == "\n" then
            -- White space makes no token.
        elseif c == "(" or c == ")" or c == ";" then
            tokens[#tokens + 1] = {kind = "punctuation", text = c}
        elseif c == "+" or c == "*" or c == "<" or c == "=" then
            tokens[#tokens + 1] = {kind = "operator", text = c}
        elseif c == '"' then
            local text = ""
            c = source:sub(position, position)
            while c ~= '"' do
                text = text .. c
                position = position + 1
                c = source:sub(position, position)
            end
            position = position + 1
            tokens[#tokens + 1] = {kind = "string", text = text}
        else
            local text = c
            c = source:sub(position, position)
            while is_letter(c) or is_digit(c) do
                text = text .. c
                position = position + 1
                c = source:sub(position, position)
            end
            tokens[#tokens + 1] = {kind = word_kind(text), text = text}
        end
    end
    return tokens
end

local source = ""
for i = 0, 99 do
    source = source .. string.format("if (count_%d < %d) total = total + price * %d;\n", i, i * 37, i)
    source = source .. string.format('else return report("item %d is out of stock");\n', i)
end

local hash = 0
for _ = 1, tonumber(arg[1]) do
    for _, token in ipairs(scan(source)) do
        hash = (hash * 31 + #token.kind * 7 + #token.text) % 1000003
    end
end
print(string.format("%d", hash))
