-- A persistent AVL tree: each insertion copies its path, so an older version stays whole.
local function height(tree) return tree and tree.height or 0 end

local function node(left, key, right)
  local l, r = height(left), height(right)
  return {left = left, key = key, right = right, height = (l > r and l or r) + 1}
end

local function rotate_right(top, key, right) return node(top.left, top.key, node(top.right, key, right)) end
local function rotate_left(left, key, top) return node(node(left, key, top.left), top.key, top.right) end

local function balance(left, key, right)
  local tilt = height(left) - height(right)
  if tilt > 1 then
    if height(left.right) > height(left.left) then left = rotate_left(left.left, left.key, left.right) end
    return rotate_right(left, key, right)
  elseif tilt < -1 then
    if height(right.left) > height(right.right) then right = rotate_right(right.left, right.key, right.right) end
    return rotate_left(left, key, right)
  end
  return node(left, key, right)
end

local function insert(tree, key)
  if not tree then return node(nil, key, nil) end
  if key < tree.key then return balance(insert(tree.left, key), tree.key, tree.right) end
  if key > tree.key then return balance(tree.left, tree.key, insert(tree.right, key)) end
  return tree
end

local function contains(tree, key)
  while tree and tree.key ~= key do
    if key < tree.key then tree = tree.left else tree = tree.right end
  end
  return tree ~= nil
end

local function grow(tree, first, last)
  for n = first, last do tree = insert(tree, (n * n * 31 + n) % 100003) end
  return tree
end

local function count(tree)
  local found = 0
  for key = 0, 49999 do
    if contains(tree, key) then found = found + 1 end
  end
  return found
end

local older = grow(nil, 1, 15000)
local newer = grow(older, 15001, 30000)
print(string.format("%d %d %d", count(older), count(newer), height(newer)))
