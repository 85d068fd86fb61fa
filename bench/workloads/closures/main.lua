local size = 1000

local function step(k)
  local bias = 7
  if k % 3 == 0 then return function(x) return x + bias end end
  if k % 3 == 1 then return function(x) return x * 3 end end
  return function(x) return x // 4 end
end

local function apply(steps, x)
  for i = 1, #steps do x = steps[i](x) end
  return x
end

local steps, total = {}, 0
for k = 0, 299 do steps[k + 1] = step(k) end
for i = 0, size - 1 do total = total + apply(steps, total + i) end
print(total)
