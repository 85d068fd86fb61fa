local size = 1000

local function sort(xs, low, high)
  if low >= high then return end
  local pivot, i, j = xs[(low + high) // 2], low, high
  while i <= j do
    while xs[i] < pivot do i = i + 1 end
    while xs[j] > pivot do j = j - 1 end
    if i <= j then
      xs[i], xs[j] = xs[j], xs[i]
      i = i + 1
      j = j - 1
    end
  end
  sort(xs, low, j)
  sort(xs, i, high)
end

local xs, state = {}, 1
for i = 1, size do
  state = (state * 1103515245 + 12345) % 2147483648
  xs[i] = state
end
sort(xs, 1, size)
print(xs[size // 3 + 1] + xs[size // 2 + 1])
