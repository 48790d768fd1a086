local function refine_root(square, guess)
    return 0.5 * (guess + square / guess)
end

local Body = {}
Body.__index = Body

function Body.new(mass, x, y, z, vx, vy, vz)
    return setmetatable({mass = mass, x = x, y = y, z = z, vx = vx, vy = vy, vz = vz}, Body)
end

function Body:squared_distance(other)
    local dx, dy, dz = self.x - other.x, self.y - other.y, self.z - other.z
    return dx * dx + dy * dy + dz * dz
end

function Body:pull_towards(other, strength)
    local pull = other.mass * strength
    self.vx = self.vx + (other.x - self.x) * pull
    self.vy = self.vy + (other.y - self.y) * pull
    self.vz = self.vz + (other.z - self.z) * pull
end

function Body:move(dt)
    self.x = self.x + self.vx * dt
    self.y = self.y + self.vy * dt
    self.z = self.z + self.vz * dt
end

function Body:kinetic_energy()
    return 0.5 * self.mass * (self.vx * self.vx + self.vy * self.vy + self.vz * self.vz)
end

local Pair = {}
Pair.__index = Pair

function Pair.new(a, b)
    local distance = 1.0
    for _ = 1, 30 do distance = refine_root(a:squared_distance(b), distance) end
    return setmetatable({a = a, b = b, distance = distance}, Pair)
end

function Pair:attract(dt)
    local square = self.a:squared_distance(self.b)
    self.distance = refine_root(square, refine_root(square, self.distance))
    local strength = dt / (square * self.distance)
    self.a:pull_towards(self.b, strength)
    self.b:pull_towards(self.a, strength)
end

local bodies = {
    Body.new(1.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0),
    Body.new(0.0002, 1.0, 0.0, 0.02, 0.0, 1.0, 0.01),
    Body.new(0.0004, 0.0, 2.0, -0.05, -0.7, 0.0, 0.02),
    Body.new(0.0009, -4.0, 0.0, 0.1, 0.0, -0.5, -0.01),
    Body.new(0.0003, 0.0, -9.0, -0.2, 0.33, 0.0, 0.005),
}
local body_pairs = {}
for i = 1, #bodies do
    for j = i + 1, #bodies do body_pairs[#body_pairs + 1] = Pair.new(bodies[i], bodies[j]) end
end

for _ = 1, tonumber(arg[1]) do
    for i = 1, #body_pairs do body_pairs[i]:attract(0.001) end
    for i = 1, #bodies do bodies[i]:move(0.001) end
end
local energy = 0.0
for _, body in ipairs(bodies) do energy = energy + body:kinetic_energy() end
print(string.format("%d", math.floor(energy * 1e15 + 0.5)))
