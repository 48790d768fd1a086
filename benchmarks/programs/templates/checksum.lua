-- The checksum of checksum.jtp.
local ALPHABET = ' <>/td0123456789abcefghijklmnopqrsuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ(){};.="@_'

return function(rounds, render)
    local total, hash = 0, 0
    for round = 0, rounds - 1 do
        local text = render(round)
        total = total + #text
        for i = 1, #text, round == rounds - 1 and 1 or 20011 do
            hash = (hash * 31 + (ALPHABET:find(text:sub(i, i), 1, true) or 0)) % 1000003
        end
    end
    print(string.format("%d %d", total, hash))
end
