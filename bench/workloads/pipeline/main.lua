-- A sales report for each of many days, as a pipeline of map, filter and fold over records.
local function range(first, last)
  local out = {}
  for n = first, last do out[n - first + 1] = n end
  return out
end

local function map(xs, f)
  local out = {}
  for i = 1, #xs do out[i] = f(xs[i]) end
  return out
end

local function filter(xs, keep)
  local out = {}
  for i = 1, #xs do
    if keep(xs[i]) then out[#out + 1] = xs[i] end
  end
  return out
end

local function fold(xs, f, result)
  for i = 1, #xs do result = f(result, xs[i]) end
  return result
end

local function add(a, b) return a + b end

local function charge(order)
  local full = order.units * order.price
  return order.units >= 5 and full - full // 10 or full
end

local function best_region(day)
  local orders = map(range(1, 2000), function(id)
    local noise = (id * 7919 + day) * 48271 % 2147483647
    return {region = noise % 4, units = noise % 9 + 1, price = noise % 491 + 10}
  end)
  local sales = map(range(0, 3), function(region)
    local amounts = map(filter(orders, function(order) return order.region == region end), charge)
    return fold(filter(amounts, function(amount) return amount >= 500 end), add, 0)
  end)
  return fold(sales, math.max, 0)
end

print(string.format("%d", fold(map(range(1, 250), best_region), add, 0)))
