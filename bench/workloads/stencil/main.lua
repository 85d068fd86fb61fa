-- Heat spreads over a plate with one hot edge.
local function new_plate(side)
  local rows = {}
  for y = 0, side - 1 do
    local row = {}
    for x = 0, side - 1 do row[x + 1] = y == 0 and 100.0 or x * y % 7 + 0.0 end
    rows[y + 1] = row
  end
  return rows
end

local function relax(old, next)
  local side = #old
  for y = 2, side - 1 do
    for x = 2, side - 1 do
      local around = old[y - 1][x] + old[y + 1][x] + old[y][x - 1] + old[y][x + 1]
      next[y][x] = old[y][x] + 0.2 * (around - 4.0 * old[y][x])
    end
  end
end

local plate, spare, total = new_plate(200), new_plate(200), 0.0
for _ = 1, 80 do
  relax(plate, spare)
  relax(spare, plate)
end
for _, row in ipairs(plate) do
  for _, cell in ipairs(row) do total = total + cell end
end
print(string.format("%d", math.floor(total * 1000.0)))
