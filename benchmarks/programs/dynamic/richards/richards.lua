local Task = {}
Task.__index = Task

function Task:enqueue(packet)
    packet.link = false
    if self.head then
        self.tail.link = packet
    else
        self.head = packet
    end
    self.tail = packet
end

function Task:is_ready()
    return self.head
end

function Task:run()
    local packet = self.head
    self.head = packet.link
    self.handled = self.handled + 1
    self:handle(packet):enqueue(packet)
end

local function new_kind()
    local kind = setmetatable({}, Task)
    kind.__index = kind
    return kind
end

local Counter, Recorder, Router, Throttle = new_kind(), new_kind(), new_kind(), new_kind()

function Counter:handle(packet)
    self.count = (self.count + packet.value) % 9973
    packet.value = self.count
    return self.successor
end

function Recorder:handle(packet)
    self.slot = (self.slot + 1) % 4
    local earlier = packet.history[self.slot + 1]
    packet.history[self.slot + 1] = packet.value
    packet.value = packet.value + earlier
    return self.successor
end

function Router:handle(packet)
    return packet.value % self.period == 0 and self.successor.successor or self.successor
end

function Throttle:is_ready()
    self.credit = self.credit + 1
    return self.credit >= 0 and self.head
end

function Throttle:handle(packet)
    self.credit = packet.value % 8 == 0 and -2 or 0
    return self.successor
end

local function new_task(kind, setting, value)
    return setmetatable({head = false, tail = false, successor = false, handled = 0, [setting] = value}, kind)
end

local tasks = {}
for i = 0, 2 do
    table.insert(tasks, new_task(Counter, "count", i))
    table.insert(tasks, new_task(Recorder, "slot", i))
    table.insert(tasks, new_task(Router, "period", i + 3))
    table.insert(tasks, new_task(Throttle, "credit", 0))
end
for i, task in ipairs(tasks) do
    task.successor = tasks[i % #tasks + 1]
    task:enqueue({link = false, value = i, history = {1, 2, 3, 4}})
end

for _ = 1, tonumber(arg[1]) do
    for i = 1, #tasks do
        local task = tasks[i]
        if task:is_ready() then task:run() end
    end
end
local hash = 0
for _, task in ipairs(tasks) do hash = (hash * 31 + task.handled) % 1000000007 end
print(string.format("%d %d", hash, tasks[1].count))
