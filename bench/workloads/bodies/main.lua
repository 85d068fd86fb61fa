local size = 100
local sqrt = math.sqrt

local function advance(bodies, dt)
  for i = 1, #bodies do
    local a = bodies[i]
    for j = i + 1, #bodies do
      local b = bodies[j]
      local dx, dy = a.x - b.x, a.y - b.y
      local square = dx * dx + dy * dy + 0.5
      local pull = dt / (square * sqrt(square))
      a.vx = a.vx - dx * b.mass * pull
      a.vy = a.vy - dy * b.mass * pull
      b.vx = b.vx + dx * a.mass * pull
      b.vy = b.vy + dy * a.mass * pull
    end
  end
  for i = 1, #bodies do
    local body = bodies[i]
    body.x = body.x + dt * body.vx
    body.y = body.y + dt * body.vy
  end
end

local bodies = {}
for i = 0, 7 do
  bodies[i + 1] = { x = i + 0.0, y = i * i % 5 + 0.0, vx = 0.0, vy = 0.0, mass = i + 1.0 }
end
for _ = 1, size do advance(bodies, 0.01) end
print(math.floor(bodies[1].x * 1000.0))
