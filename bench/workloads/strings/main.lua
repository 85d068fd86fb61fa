local size = 3
local byte = string.byte
local total = 0
for round = 0, size - 1 do
  local parts = {}
  for i = 0, 999 do parts[i + 1] = "item" .. i .. "=" .. i * round end
  local text = table.concat(parts, ",")
  for i = 1, #text do
    if byte(text, i) == 55 then total = total + 1 end
  end
  for piece in text:upper():gmatch("[^,]+") do
    total = total + tonumber(piece:sub(piece:find("=", 1, true) + 1))
  end
end
print(total)
