-- The 0/1 knapsack by dynamic programming. It keeps a list of the loads that no lighter load beats.
local capacity = 4000

local function with_item(loads, weight, worth)
  local out = {}
  for i = 1, #loads do
    local load = loads[i]
    if load.weight + weight > capacity then break end
    out[i] = {weight = load.weight + weight, worth = load.worth + worth}
  end
  return out
end

local function comes_first(a, b)
  if a.weight == b.weight then return a.worth >= b.worth end
  return a.weight < b.weight
end

local function merge(a, b)
  local out, best, i, j = {}, -1, 1, 1
  while a[i] or b[j] do
    local load
    if not b[j] or a[i] and comes_first(a[i], b[j]) then
      load, i = a[i], i + 1
    else
      load, j = b[j], j + 1
    end
    if load.worth > best then out[#out + 1], best = load, load.worth end
  end
  return out
end

local loads, total = {{weight = 0, worth = 0}}, 0
for n = 1, 320 do
  local weight = (n * n * 31 + n) % 97 + 10
  loads = merge(loads, with_item(loads, weight, weight * 3 + n * 7919 % 41))
end
for _, load in ipairs(loads) do total = total + load.worth end
print(string.format("%d", total))
