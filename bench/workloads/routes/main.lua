-- Dijkstra's shortest routes from several towns of a random road map, with a binary heap.
local function push(heap, trip)
  local at = #heap + 1
  while at > 1 and heap[at // 2].miles > trip.miles do
    heap[at] = heap[at // 2]
    at = at // 2
  end
  heap[at] = trip
end

local function take_nearest(heap)
  local count, at = #heap - 1, 1
  local nearest, last = heap[1], heap[count + 1]
  heap[count + 1] = nil
  while 2 * at <= count do
    local child = 2 * at
    if child < count and heap[child + 1].miles < heap[child].miles then child = child + 1 end
    if last.miles <= heap[child].miles then break end
    heap[at] = heap[child]
    at = child
  end
  if count > 0 then heap[at] = last end
  return nearest
end

local function total_miles(roads, start)
  local best, heap, total = {}, {{town = start, miles = 0}}, 0
  for town = 1, #roads do best[town] = 1000000000 end
  best[start] = 0
  while #heap > 0 do
    local trip = take_nearest(heap)
    if trip.miles <= best[trip.town] then
      total = total + trip.miles
      local out = roads[trip.town]
      for i = 1, #out do
        local road = out[i]
        local miles = trip.miles + road.miles
        if miles < best[road.town] then
          best[road.town] = miles
          push(heap, {town = road.town, miles = miles})
        end
      end
    end
  end
  return total
end

local towns, roads, state, total = 5000, {}, 1, 0
for town = 1, towns do
  local out = {}
  for i = 1, 5 do
    state = state * 48271 % 2147483647
    out[i] = {town = state % towns + 1, miles = state % 97 + 1}
  end
  roads[town] = out
end
for start = 1, 30 do total = total + total_miles(roads, start) end
print(string.format("%d", total))
