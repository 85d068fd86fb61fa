local size = 25

local function walk(n, path)
  if n < 2 then return path end
  return walk(n - 1, path * 2) + walk(n - 2, path + 1)
end

print(walk(size, 1))
