local size = 2

local function build(depth, seed)
  if depth == 0 then return { seed } end
  return { build(depth - 1, seed + 1), build(depth - 1, seed - 2) }
end

local function weigh(tree)
  local right = tree[2]
  if not right then return tree[1] end
  return weigh(tree[1]) + weigh(right) + 1
end

local kept = build(16, 0)
local total = 0
for round = 0, size - 1 do total = total + weigh(build(12, round)) end
print(total + weigh(kept))
