local size = 20

local function matrix(n, seed)
  local rows = {}
  for i = 1, n do
    local row = {}
    for j = 1, n do row[j] = (((i - 1) * seed + j - 1) % 17) / 4.0 end
    rows[i] = row
  end
  return rows
end

local a, b, c = matrix(size, 3), matrix(size, 5), matrix(size, 7)
local trace = 0.0
for _ = 1, 4 do
  for i = 1, size do
    for j = 1, size do
      local sum = 0.0
      for k = 1, size do sum = sum + a[i][k] * b[k][j] end
      c[i][j] = c[i][j] + sum
    end
    trace = trace + c[i][size + 1 - i]
  end
end
print(math.floor(trace))
