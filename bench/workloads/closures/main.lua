local size = 1000

local function apply(steps, x)
  for i = 1, #steps do x = steps[i](x) end
  return x
end

local function adder(n) return function(x) return x + n end end

local steps = { adder(7), function(x) return x * 3 end, function(x) return x // 4 end, adder(-5) }
local total = 0
for i = 0, size - 1 do total = total + apply(steps, i) end
print(total)
