local function extend(parent)
    local child = {}
    for key, value in pairs(parent) do child[key] = value end
    child.__index = child
    return child
end

local Constant = extend({})
function Constant:new(value) return setmetatable({value = value}, self) end
function Constant:evaluate(scope) return self.value end

local Variable = extend({})
function Variable:new(name) return setmetatable({name = name}, self) end
function Variable:evaluate(scope) return scope[self.name] end

local Assign = extend(Variable)
function Assign:new(name, source)
    local node = Variable.new(self, name)
    node.source = source
    return node
end
function Assign:evaluate(scope) scope[self.name] = self.source:evaluate(scope) end

local Binary = extend({})
function Binary:new(left, right) return setmetatable({left = left, right = right}, self) end

local Add = extend(Binary)
function Add:evaluate(scope) return self.left:evaluate(scope) + self.right:evaluate(scope) end
local Times = extend(Binary)
function Times:evaluate(scope) return self.left:evaluate(scope) * self.right:evaluate(scope) end
local Modulo = extend(Binary)
function Modulo:evaluate(scope) return self.left:evaluate(scope) % self.right:evaluate(scope) end
local Less = extend(Binary)
function Less:evaluate(scope) return self.left:evaluate(scope) < self.right:evaluate(scope) end
local If = extend(Binary)
function If:evaluate(scope) if self.left:evaluate(scope) then self.right:evaluate(scope) end end
local While = extend(Binary)
function While:evaluate(scope) while self.left:evaluate(scope) do self.right:evaluate(scope) end end

local Block = extend({})
function Block:new(statements) return setmetatable({statements = statements}, self) end
function Block:evaluate(scope)
    for _, statement in ipairs(self.statements) do statement:evaluate(scope) end
end

local function increment(name) return Assign:new(name, Add:new(Variable:new(name), Constant:new(1))) end
local mixed = Add:new(Times:new(Variable:new("hash"), Constant:new(31)), Variable:new("i"))
local program = While:new(Less:new(Variable:new("i"), Variable:new("n")), Block:new({
    Assign:new("hash", Modulo:new(mixed, Constant:new(1000003))),
    If:new(Less:new(Variable:new("hash"), Constant:new(100000)), increment("low")),
    increment("i"),
}))

local scope = {i = 0, hash = 0, low = 0, n = tonumber(arg[1])}
program:evaluate(scope)
print(string.format("%d %d", scope.hash, scope.low))
