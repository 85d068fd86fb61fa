local size = 1

local function primes(limit)
  local composite, count = {}, 0
  for n = 1, limit do composite[n] = false end
  for n = 2, limit - 1 do
    if not composite[n] then
      count = count + 1
      for multiple = n * n, limit - 1, n do composite[multiple] = true end
    end
  end
  return count
end

local total = 0
for round = 0, size - 1 do total = total + primes(200000 + round) end
print(total)
