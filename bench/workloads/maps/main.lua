local size = 1000
local words = {}
for i = 0, 4999 do words[i + 1] = "word" .. i * 7919 end
local by_number, by_word, state = {}, {}, 1
for _ = 1, size do
  state = (state * 1103515245 + 12345) % 2147483648
  local key = state // 256 % 100000 * 31
  by_number[key] = (by_number[key] or 0) + 1
  local word = words[key % 5000 + 1]
  by_word[word] = (by_word[word] or 0) + 1
end
local total = 0
for key, count in pairs(by_number) do total = total + key * count end
for word, count in pairs(by_word) do total = total + #word * count end
print(total)
