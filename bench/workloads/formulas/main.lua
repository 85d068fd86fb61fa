-- Differentiates random formulas, and evaluates each derivative at many points, modulo a prime.
local function number(n) return {kind = "number", value = n} end
local function pair(kind, f, g) return {kind = kind, left = f, right = g} end
local function next(seed) return seed * 48271 % 2147483647 end

local function random(depth, seed)
  if depth == 0 then return seed % 3 == 0 and number(seed % 10) or {kind = "x"} end
  return pair(seed % 2 == 0 and "sum" or "product", random(depth - 1, next(seed)), random(depth - 1, next(seed + 1)))
end

local function plus(f, g)
  if f.value == 0 then return g end
  if g.value == 0 then return f end
  return pair("sum", f, g)
end

local function times(f, g)
  if f.value == 0 then return f end
  if f.value == 1 then return g end
  return pair("product", f, g)
end

local function derive(f)
  local kind = f.kind
  if kind == "number" then return number(0) end
  if kind == "x" then return number(1) end
  if kind == "sum" then return plus(derive(f.left), derive(f.right)) end
  return plus(times(derive(f.left), f.right), times(derive(f.right), f.left))
end

local function at(f, x)
  local kind = f.kind
  if kind == "number" then return f.value end
  if kind == "x" then return x end
  if kind == "sum" then return (at(f.left, x) + at(f.right, x)) % 1000003 end
  return at(f.left, x) * at(f.right, x) % 1000003
end

local total = 0
for seed = 1, 800 do
  local slope = derive(random(7, seed))
  for x = 1, 10 do total = total + at(slope, x) end
end
print(string.format("%d", total))
